"""What the window shows and stores. The rules are decided here, without widgets."""
