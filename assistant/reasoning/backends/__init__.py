"""What decides satisfiability, each behind `assistant.reasoning.backend.Backend`."""
