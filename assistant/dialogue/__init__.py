"""The conversation: the expert's words, the events that they become, the session and its replies."""
