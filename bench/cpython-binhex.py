"""Times CPython's BinHex routines together (3.10 is the last to have them) and prints GB/s.

Usage: cpython-binhex.py encode|decode SIZE
"""
import binascii
import random
import statistics
import sys
import timeit
import warnings

warnings.simplefilter('ignore', DeprecationWarning)
size = int(sys.argv[2])
data = random.Random(1).randbytes(size)
text = binascii.b2a_hqx(binascii.rlecode_hqx(data)) + b':'


def encode():
    return binascii.crc_hqx(data, 0), binascii.b2a_hqx(binascii.rlecode_hqx(data))


def decode():
    result = binascii.rledecode_hqx(binascii.a2b_hqx(text)[0])
    return binascii.crc_hqx(result, 0), result


assert decode()[1] == data
calls = max(1, 2**21 // (size + 64))
seconds = statistics.median(timeit.repeat(globals()[sys.argv[1]], number=calls, repeat=7)) / calls
print(size / seconds / 1e9)
