"""The units that we know, as a table from which Pint's registry is filled as each is first needed."""

# symbol | its size | in these units | the prefixes that it takes. A unit in [brackets] is a base unit.
# A pound is a force, as it is in a statics course, and a degree of temperature is a difference.
TABLE = """
m      | 1                  | [length]      | k d c m u n p
kg     | 1                  | [mass]        |
s      | 1                  | [time]        | m u n
K      | 1                  | [temperature] |
rad    | 1                  | [angle]       | m u
A      | 1                  | [current]     | k m u
mol    | 1                  | [amount]      | k m
in     | 0.0254             | m             |
mil    | 0.001              | in            |
ft     | 12                 | in            |
yd     | 3                  | ft            |
mi     | 5280               | ft            |
L      | 0.001              | m^3           | d c m u
cc     | 1                  | mL            |
ha     | 10000              | m^2           |
gal    | 231                | in^3          |
g      | 0.001              | kg            | M m u n
t      | 1000               | kg            |
lbm    | 0.45359237         | kg            |
oz     | 0.0625             | lbm           |
slug   | 1                  | lbf s^2 ft^-1 |
min    | 60                 | s             |
h      | 3600               | s             |
day    | 24                 | h             |
year   | 365.25             | day           |
Hz     | 1                  | s^-1          | k M G
mph    | 1                  | mi h^-1       |
kph    | 1                  | km h^-1       |
fps    | 1                  | ft s^-1       |
knot   | 1852               | m h^-1        |
gpm    | 1                  | gal min^-1    |
cfm    | 1                  | ft^3 min^-1   |
N      | 1                  | kg m s^-2     | G M k da m u
kgf    | 9.80665            | N             |
tf     | 1000               | kgf           |
lbf    | 9.80665            | lbm m s^-2    |
lb     | 1                  | lbf           |
ozf    | 0.0625             | lbf           |
kip    | 1000               | lbf           |
plf    | 1                  | lbf ft^-1     |
pli    | 1                  | lbf in^-1     |
klf    | 1                  | kip ft^-1     |
Pa     | 1                  | N m^-2        | T G M k h m
bar    | 100000             | Pa            | m
atm    | 101325             | Pa            |
mmHg   | 133.322387415      | Pa            |
psi    | 1                  | lbf in^-2     |
ksi    | 1000               | psi           |
Msi    | 1000               | ksi           |
psf    | 1                  | lbf ft^-2     |
ksf    | 1000               | psf           |
pcf    | 1                  | lbf ft^-3     |
J      | 1                  | N m           | T G M k m u
Wh     | 1                  | W h           | G M k
eV     | 1.602176634e-19    | J             | M k
cal    | 4.184              | J             | k
Btu    | 1055.05585262      | J             |
W      | 1                  | J s^-1        | T G M k m u
hp     | 550                | ft lbf s^-1   |
cP     | 0.001              | Pa s          |
cSt    | 0.000001           | m^2 s^-1      |
V      | 1                  | W A^-1        | k m u
ohm    | 1                  | V A^-1        | M k
deg    | 0.017453292519943295 | rad         |
rev    | 360                | deg           |
rpm    | 1                  | rev min^-1    |
rps    | 1                  | rev s^-1      |
degC   | 1                  | K             |
degF   | 0.5555555555555556 | K             |
degR   | 1                  | degF          |
%      | 0.01               |               |
ppm    | 0.000001           |               |
strain | 1                  |               | milli micro
"""

PREFIXES = {
    "T": 1e12, "G": 1e9, "M": 1e6, "k": 1e3, "h": 1e2, "da": 10.0,
    "d": 0.1, "c": 0.01, "m": 1e-3, "u": 1e-6, "n": 1e-9, "p": 1e-12,
    "milli": 1e-3, "micro": 1e-6,
}  # fmt: skip

PRINTED = {
    "deg": "°", "degC": "°C", "degF": "°F", "degR": "°R", "ohm": "Ω", "kohm": "kΩ", "Mohm": "MΩ", "microstrain": "µε",
    "um": "µm", "us": "µs", "urad": "µrad", "uN": "µN", "uJ": "µJ", "uV": "µV",
    "ug": "µg", "uL": "µL", "uW": "µW", "uA": "µA",
}  # fmt: skip


def _definitions() -> dict[str, tuple[float, str]]:
    found = {}
    for line in TABLE.strip().splitlines():
        symbol, size, units, prefixes = map(str.strip, line.split("|"))
        found[symbol] = (float(size), units)
        for prefix in prefixes.split():
            found[prefix + symbol] = (PREFIXES[prefix], symbol)
    return found


DEFINITIONS = _definitions()
