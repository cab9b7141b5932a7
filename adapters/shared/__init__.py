"""What the Telegram and Discord adapters have in common."""
