"""What mail filters and file formats do to a link, written from the other side."""

import json
import re
from base64 import urlsafe_b64encode
from html import escape
from urllib.parse import quote


def safe_links(link):
    return f"https://eur01.safelinks.protection.outlook.com/?url={quote(link, safe='')}&data=05%7C02&reserved=0"


def google(link):
    return f"https://www.google.com/url?q={quote(link, safe=':/?,;')}&sa=D&source=editors"


def proofpoint_2(link):
    encoded = re.sub(r"[^A-Za-z0-9./]", lambda sign: f"-{ord(sign[0]):02X}", link).replace("/", "_")
    return f"https://urldefense.proofpoint.com/v2/url?u={encoded}&d=DwMFaQ&c=euGZ&r=a-b_c&e="


def proofpoint_3(link):
    signs = urlsafe_b64encode("".join(re.findall(r"[%*+]", link)).encode()).decode().rstrip("=")
    starred = re.sub(r"[%*+]+", lambda run: "*" if len(run[0]) == 1 else f"**{chr(63 + len(run[0]))}", link)
    return f"https://urldefense.com/v3/__{starred}__;{signs}!!Hs-x_9!aB3$"


def as_json(text):
    return json.dumps(text).replace("&", "\\u0026").replace("/", "\\/")


FILTERS = [safe_links, google, proofpoint_2, proofpoint_3]
FORMATS = [str, escape, lambda text: escape(escape(text)), as_json, lambda text: text.replace("&", "&#038;")]
