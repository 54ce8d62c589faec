"""Scripts that fit the weights which the product ships. Run them from the project's root."""
