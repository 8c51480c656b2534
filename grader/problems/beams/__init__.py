"""The steps and the mistakes of beam statics, written once from a beam's description for every problem to use."""
