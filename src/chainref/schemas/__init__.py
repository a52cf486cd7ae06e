"""Field registry, units, pandera schemas and plausibility rules."""
