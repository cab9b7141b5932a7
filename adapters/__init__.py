"""Telegram, Discord, the terminal and the command line."""
