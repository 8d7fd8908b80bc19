#!/usr/bin/env python3
"""Reads a diagram and prints whether it is realizable, through the shared library.

    python3 print_verdict.py PREFIX/lib/libepsynth.so MODEL
"""
import sys
from ctypes import CDLL, POINTER, Structure, byref, c_char_p, c_int, c_size_t, c_uint, c_void_p
from os import fsencode

BN_OK = 0


class Message(Structure):
    _fields_ = [("severity", c_int), ("file", c_char_p), ("line", c_uint), ("text", c_char_p)]


class Messages(Structure):
    _fields_ = [("at", POINTER(Message)), ("count", c_size_t), ("capacity", c_size_t), ("errors", c_size_t)]


class Result(Structure):
    """The start of bn_result. That is enough, as the library allocates it."""

    _fields_ = [("verdict", c_int)]


def load(path: str) -> CDLL:
    """Opens the library and declares the functions used here: ctypes would take every result for an int."""
    library = CDLL(path)
    library.eps_model_read.argtypes = [POINTER(c_void_p), c_char_p, POINTER(Messages)]
    library.eps_model_network.argtypes = [c_void_p, POINTER(Messages)]
    library.eps_model_network.restype = c_void_p
    library.bn_synthesise.argtypes = [POINTER(POINTER(Result)), c_void_p, c_void_p, POINTER(Messages)]
    library.bn_verdict_name.restype = c_char_p
    for free in (library.bn_result_free, library.eps_model_free, library.bn_messages_free):
        free.argtypes = [c_void_p]
        free.restype = None
    return library


def print_verdict(library: CDLL, path: str) -> bool:
    """Prints the messages and the verdict. False if there is no verdict."""
    messages, model, result = Messages(), c_void_p(), POINTER(Result)()
    status: int = library.eps_model_read(byref(model), fsencode(path), byref(messages))
    if status == BN_OK:
        network = library.eps_model_network(model, byref(messages))
        status = library.bn_synthesise(byref(result), network, None, byref(messages))

    for message in messages.at[:messages.count]:
        print(f"{path}:{message.line}: {message.text.decode(errors='replace')}", file=sys.stderr)
    if status == BN_OK:
        print(library.bn_verdict_name(result.contents.verdict).decode())

    library.bn_result_free(result)
    library.eps_model_free(model)
    library.bn_messages_free(byref(messages))
    return status == BN_OK


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: print_verdict.py LIBRARY MODEL")
    sys.exit(0 if print_verdict(load(sys.argv[1]), sys.argv[2]) else 2)
