"""Prints as JSON what CPython finds in some files. Usage: mail-messages.py messages|mailboxes FILE..."""
import email
import email.policy
import json
import mailbox
import sys


def describe(part):
    found = {"type": part.get_content_type(), "filename": part.get_filename()}
    if part.is_multipart():
        return {**found, "parts": [describe(each) for each in part.get_payload()]}
    found["data"] = part.get_payload(decode=True).decode("latin1")
    if part.get_content_maintype() == "text":
        try:
            found["text"] = part.get_content()
        except LookupError:
            found["text"] = None
    return found


def read_message(path):
    with open(path, "rb") as file:
        message = email.message_from_bytes(file.read(), policy=email.policy.default)
    return {"subject": message["subject"], **describe(message)}


def read_mailbox(path):
    box = mailbox.mbox(path, create=False)
    return [box.get_bytes(key).decode("latin1") for key in box.keys()]


read = {"messages": read_message, "mailboxes": read_mailbox}[sys.argv[1]]
json.dump([read(path) for path in sys.argv[2:]], sys.stdout)
