"""Speed, memory and accuracy. Run each from the project's folder: python -m benchmarks.NAME"""
