"""The mathematics of population models: a model in, a result and its working out."""
