"""Results to plots and documents, in Russian or English. Computes nothing."""
