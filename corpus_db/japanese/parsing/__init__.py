"""From tokens to chunks, their attachments and word pairs."""
