"""Which letters follow which in English, in three grades. It is written from general knowledge, and counts no text.

For each letter: those that often follow it, and then those that sometimes do. A dot is the edge of a word.
"""

import string

LETTERS = string.ascii_lowercase + "."  # as the kernels number them

FOLLOWERS = {
    ".": ("tasiowcbphfmd", "relngyuvkjq"),
    "a": ("ntlrsc.", "dimbypgvukfwzxj"),
    "b": ("eloauyri", "sb.jt"),
    "c": ("oehatki", "url.cys"),
    "d": (".eioa", "usrydlgvmn"),
    "e": (".rnsdal", "ectmvxpiyfwgoqbukhz"),
    "f": (".oierau", "ftlys"),
    "g": (".ehraio", "ulnsgy"),
    "h": ("eaio.", "tryunms"),
    "i": ("nstcol", "ermdagvf.pbzkxuq"),
    "j": ("uoea", "i."),
    "k": (".eis", "nalyou"),
    "l": ("e.ilayo", "dustfvmkpcb"),
    "m": ("ea.oip", "umbsyn"),
    "n": (".dgtesoaic", "ynkufvlmjhqz"),
    "o": ("n.rufmtw", "lsopvdcbagikeyxhzj"),
    "p": ("eroali.p", "uthsym"),
    "q": ("u", "."),
    "r": ("e.ioast", "ydmnurckglvpfbhw"),
    "s": (".teisoh", "uapcmklywnqf"),
    "t": ("h.eioar", "sutylwcmnfz"),
    "u": ("rstnl", ".cmepgaidbfoz"),
    "v": ("eia", "oy.u"),
    "w": ("aiheo.", "nsrl"),
    "x": (".ptiea", "cyuho"),
    "y": (".oes", "itampnlrcdbw"),
    "z": ("eaio.", "zyul"),
}


def _followers(spelling: str) -> tuple[int, int, int]:
    often, sometimes = (sum(1 << LETTERS.index(letter) for letter in set(grade)) for grade in FOLLOWERS[spelling])
    return LETTERS.index(spelling), often, often | sometimes


def followers_of(spelling: str) -> tuple[int, int, int]:
    """Return a letter's number, and a bit for each that often follows it and each that may. Other texts have -1."""
    return _followers(spelling) if spelling.isalpha() and spelling in FOLLOWERS else (-1, 0, 0)


INITIALS = _followers(".")
