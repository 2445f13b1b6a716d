"""The findings as sentences, marks and summaries. Only this folder knows a sentence."""
