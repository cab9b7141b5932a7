"""The tutor on Discord, through discord.py."""
