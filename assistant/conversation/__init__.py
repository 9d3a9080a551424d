"""What a dialogue is made of: words, answers, replies and events. Nothing here knows a particular dialogue."""
