"""The ontotalk engine."""
