"""Sentences in kana."""
