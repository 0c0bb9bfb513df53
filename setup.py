"""Lists the packages: `config/` ships as `teplomer.config`, which discovery would miss."""

from setuptools import find_packages, setup

TOP_LEVEL = ["teplomer", "daq", "reports", "reduction", "db", "drivers", "description", "envelope"]

setup(
    packages=[*find_packages(include=[f"{name}*" for name in TOP_LEVEL]), "teplomer.config"],
    package_dir={"teplomer.config": "config"},
    package_data={
        "": [
            f"**/*.{ending}" for ending in ("csv", "css", "html", "js", "po", "svg", "toml", "typ")
        ]
        + ["py.typed", "*.pyi"]
    },
)
