"""The numpy model of a network, and the maths on its arrays."""
