"""Reads a JSON list of messages in base64, and prints the headers, file name, bytes and defects of every part."""
import base64
import email
import email.policy
import hashlib
import json
import re
import sys


def describe(part):
    data = part.get_payload(decode=True) or b''
    return {
        'type': part.get_content_type(),
        'headers': [[name, re.sub('[0-9a-f]{20}@localhost', 'id', value)] for name, value in part.raw_items()],
        'filename': part.get_filename(),
        'sha256': hashlib.sha256(re.sub(b'[0-9a-f]{20}@localhost', b'id', data)).hexdigest(),
        'defects': [type(defect).__name__ for defect in part.defects],
    }


def read(text):
    message = email.message_from_bytes(base64.b64decode(text), policy=email.policy.default)
    return [describe(part) for part in message.walk()]


json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)
