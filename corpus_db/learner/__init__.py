"""The learner store: settings, open buttons, accepted fixes, drills and cards."""
