"""Random models, and their right answers by brute force.

A table is an integer with one bit for each row. A row gives a value to every external input (the low bits of its
number) and to every control.
"""
from .diagram import Diagram
from .expression import evaluate, formula
from .feedback import HandWritten
from .game import Game
from .network import Network

__all__ = ["Diagram", "Game", "HandWritten", "Network", "evaluate", "formula"]
