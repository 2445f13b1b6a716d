"""The review of a game, in one pass: facts, a judge, explanations, key moments, writing.

Each folder imports only from those before it, and hands the next a plain value. pipeline.py runs
the pass.
"""
