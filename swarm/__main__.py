"""`python -m swarm` is `swarm-lab`, for when that is not on the PATH."""

from swarm.cli import main

if __name__ == "__main__":
    main()
