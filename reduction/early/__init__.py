"""The early answer: ISO 9869-1's average method, the dynamic fit and "can I stop?"."""
