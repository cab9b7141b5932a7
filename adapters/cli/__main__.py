"""`python -m adapters.cli`, for when the `shikkuri` script is not on the path."""

from adapters.cli import main

if __name__ == "__main__":
    main()
