"""Records what CPython does on seeded, troublesome input, for test/compat/python/cpython.test.ts.

Run it with each of CPython 3.13.0, 3.12 (for uu) and 3.10 (for hqx and binhex). An optional argument multiplies the
number of cases. Each line of the output is [function, arguments, result]; bytes are {"b": hex}, and an exception is
{"raises": class}.
"""
import base64, binascii, io, json, os, pathlib, quopri, random, sys, tempfile, warnings
from email import base64mime

warnings.simplefilter('ignore', DeprecationWarning)
rand = random.Random(7)
ROUNDS = 40 * int(sys.argv[1] if len(sys.argv) > 1 else 1)
pick = rand.choice
lines = []


def flag():
    return rand.random() < 0.5


def mix(*pieces, most=8):
    return b''.join(pick(pieces) for _ in range(rand.randrange(most)))


def data():
    return mix(rand.randbytes(1), rand.randbytes(7), b'\0' * 4, b' ' * 4, b'\xff\xfb', b'\x90', b'a' * 5)


def prose():
    return mix(b'a' * rand.randrange(68, 77), b'.', b' ', b'\t', b'\n', b'\r\n', b'\r', b'=', b'_', b'\xe9', b'\0', b'b')


def damaged(text, *strays):
    for _ in range(pick([0, 1, 1, 2])):
        at = pick([len(text), rand.randrange(len(text) + 1)])
        text = text[:at] + pick(strays + (b'', b'=', b'\n', b' ', b'\xe9')) + text[at + pick([0, 0, 1]):]
    return text.decode('latin-1') if text.isascii() and flag() else text


def plain(value):
    if isinstance(value, bytes):
        return {'b': value.hex()}
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return {key: plain(item) for key, item in value.items()} if isinstance(value, dict) else value


def record(name, *args, run=None, **keywords):
    try:
        result = plain((run or eval(name))(*args, **keywords))
    except (binascii.Error, binascii.Incomplete) as error:
        result = {'raises': type(error).__name__}
    except Exception:
        result = {'raises': 'other'}
    lines.append(json.dumps([name, plain(args + ((keywords,) if keywords else ())), result], separators=(',', ':')))


def on_files(name, content, *args, **keywords):
    def run(content, *args, **keywords):
        output = io.BytesIO()
        eval(name)(io.BytesIO(content), output, *args, **keywords)
        return output.getvalue()
    record(name, content if isinstance(content, bytes) else content.encode(), *args, run=run, **keywords)


def current():
    text = lambda: damaged(base64.b64encode(data()), b'==', b'!', b'-', b'_', b'A')
    pair = pick([None, b'-_', b'A=', b'\xe9.', b'x', b'!-', b'+-', b'/+', b'-+', b'__', b'\n ', b'=='])
    record('binascii.a2b_base64', text(), strict_mode=flag())
    record('binascii.a2b_base64', mix(b'A', b'/', b'=', b'=', b'\n'), strict_mode=flag())
    record('binascii.b2a_base64', pick([data(), data(), 'text']), newline=flag())
    record('binascii.b2a_uu', data() * pick([1, 3]), backtick=flag())
    line = binascii.b2a_uu(data()[:45], backtick=flag())
    rest = damaged(line[1:], b'`', b'x', b'!')
    record('binascii.a2b_uu', line[:1] + (rest if isinstance(rest, bytes) else rest.encode()))
    record('binascii.b2a_qp', prose(), flag(), flag(), flag())
    record('quopri.encodestring', prose(), flag(), flag())
    record('binascii.a2b_qp', mix(b'=', b'=41', b'=c3', b'4', b'\r', b'\n', b'=\r\n', b' ', b'_', b'x', b'\xef\xbb\xbf'), flag())
    record('binascii.b2a_qp', prose() + data() * 4 + prose(), flag(), flag(), flag())
    record('quopri.decodestring', damaged(quopri.encodestring(prose())), flag())
    record('binascii.crc32', data(), pick([0, -1, 7, 2**32 + 5]))
    record('binascii.crc_hqx', data(), pick([0, -1, 0x12345]))
    record('binascii.hexlify', data(), pick([':', b'a', b'\xe9', '\xe9', '', 'ab']), rand.randrange(-4, 5))
    record('binascii.unhexlify', damaged(binascii.hexlify(data()), b'F', b'g'))
    record('base64.b64encode', data(), pair)
    record('base64.b64decode', text(), pair, flag())
    for name in ['standard_b64', 'urlsafe_b64', 'b32', 'b32hex', 'b16', 'b85', 'z85']:
        record(f'base64.{name}encode', data())
        good = getattr(base64, name + 'encode')(data())
        folds = [flag()] if name in ('b32', 'b32hex', 'b16') else []
        record(f'base64.{name}decode', damaged(good.lower() if folds and flag() else good, b'~~', b'#', b'0'), *folds)
    record('base64.b32decode', mix(b'0101abCD', b'ML======', b'1O1=====', b'========', most=3), flag(), pick([b'I', 'l', None]))
    record('base64.b85encode', data(), True)
    form = {'foldspaces': flag(), 'adobe': flag()}
    record('base64.a85encode', data(), wrapcol=rand.randrange(8), pad=flag(), **form)
    good = base64.a85encode(data(), **form)
    record('base64.a85decode', damaged(good, b'z', b'y', b'uu', b'\v', b'~'), **form, **pick([{}, {'ignorechars': b'~!'}]))
    record('base64.encodebytes', data() * 4)
    record('base64.decodebytes', text())
    on_files('base64.encode', data() * 4)
    on_files('base64.decode', damaged(base64.encodebytes(data() * 4)))
    on_files('base64.decode', mix(b'Y2F0\n', b'Y2F0\n', b'Y2F0\r\n', b'YQ==\n', b'Y\nF0\n', b'Y2=0\n', b'Y2F0Y\n', b'\n'))
    on_files('quopri.encode', prose(), flag())
    on_files('quopri.decode', prose(), flag())
    record('base64mime.header_length', data())
    record('base64mime.header_encode', pick([data(), 'é', '猫', 'a']), pick(['utf-8', 'iso-8859-1', 'us-ascii']))
    record('base64mime.body_encode', data() * 2, pick([76, 1, 4, 10, 17]), pick(['\n', '\r\n', '|']))
    record('base64mime.decode', text())


def removed_in_3_13():
    import uu
    globals()['uu'] = uu
    on_files('uu.encode', data() * 4, pick([None, 'a b', 'a\nb', 'é']), pick([None, 0o4755, 0]), backtick=flag())
    block = io.BytesIO()
    uu.encode(io.BytesIO(data() * 4), block, backtick=flag())
    text = block.getvalue()
    text = pick([text, text[:-4], text[1:], b'begin x y\n' + text.replace(b'\n', b'\r\n'), text.replace(b'\n', b'XX\n', 2)])
    on_files('uu.decode', text, None, True)
    mode = pick([b'644', b'644', b'-7', b'0O_6_4', b'\t7\f', b'6__4', b'8', b''])
    body = damaged(block.getvalue().split(b'\n', 1)[1], b'`', b'!', b'x', b'\r', b'\v', b'\xa0', b'\t')
    text = b'begin ' + mode + b' x\n' + (body if isinstance(body, bytes) else body.encode())
    # For an empty line CPython makes up zeros.
    if b'\n\n' not in text and b'\n\r' not in text:
        on_files('uu.decode', text, None, True)


def removed_in_3_11():
    import binhex
    runs = lambda: mix(b'\x90', b'a', b'\0' * 3, b'b' * rand.randrange(250, 262), most=5)
    record('binascii.b2a_hqx', data())
    record('binascii.a2b_hqx', damaged(binascii.b2a_hqx(data()), b':', b':', b'7', b'\r'))
    record('binascii.rlecode_hqx', runs())
    record('binascii.rledecode_hqx', mix(b'\x90', b'\x90', b'\0', b'\1', b'\5', b'a'))

    def through_paths(convert, content):
        with tempfile.TemporaryDirectory() as folder:
            pathlib.Path(folder, 'in').write_bytes(content)
            convert(os.path.join(folder, 'in'), os.path.join(folder, 'out'))
            return pathlib.Path(folder, 'out').read_bytes()
    content = data() * 3 + runs()
    record('binhex.binhex', content, run=lambda content: through_paths(binhex.binhex, content))
    record('binhex.hexbin', through_paths(binhex.binhex, content), run=lambda text: through_paths(binhex.hexbin, text))
    # CPython cannot read some of its own files. We can.
    if lines[-1].endswith('{"raises":"Incomplete"}]'):
        lines.pop()


cases = {13: current, 12: removed_in_3_13, 10: removed_in_3_11}[sys.version_info.minor]
for _ in range(ROUNDS):
    cases()
target = pathlib.Path(__file__).parent.parent / 'test' / 'vectors' / f'cpython-3.{sys.version_info.minor}.jsonl'
target.write_text('\n'.join(lines) + '\n')
