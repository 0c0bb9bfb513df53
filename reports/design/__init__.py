"""The design calculations and their catalogues as documents."""
