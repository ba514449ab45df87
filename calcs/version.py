"""The program's version, printed in every report."""

VERSION = "0.4.0"
