"""The review of a game: its facts, the evaluator's advice, key moments, and the writing.

Each folder imports only from those before it, and hands the next a plain value. pipeline.py runs
the pass.
"""
