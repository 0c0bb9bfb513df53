"""The functions behind `import teplomer`. They only join the parts."""
