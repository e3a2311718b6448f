import { AFTER_DAY, CLOCK, MONTHS, NO, PUNCTUATION, YES } from '../inputs';
import { PURPOSES } from '../layout';
import type { Reader } from '../scope';

export const COLUMNS = `def _columns(x):
    """The values of each input, in the order of SPELLINGS."""
    if hasattr(x, "_asdict"):
        x = x._asdict()
    if len(SPELLINGS) == 1 and hasattr(x, "to_frame") and x.name in SPELLINGS[0]:
        x = x.to_frame()
    names = _names(x)
    if names:
        found = [_find(names, spellings) for spellings in SPELLINGS]
        if len(set(found)) < len(found):
            raise ValueError(f"One column cannot stand for two inputs. The columns are {names}.")
        columns = [list(x[name]) if np.ndim(x[name]) else [x[name]] for name in found]
        count = max({len(column) for column in columns} - {1}, default=1)
        if any(len(column) not in (1, count) for column in columns):
            raise ValueError("The columns differ in length.")
        return [column * count if len(column) == 1 else column for column in columns]
    if isinstance(x, (list, tuple)) and any(_names(row) for row in x):
        return [[value for part in parts for value in part] for parts in zip(*map(_columns, x))]
    x = np.asarray(x, dtype=None if isinstance(x, np.ndarray) else object)
    if x.ndim < 2:
        x = x.reshape(-1, len(SPELLINGS)) if len(SPELLINGS) == 1 or x.size == 0 else x.reshape(1, -1)
    if x.ndim != 2 or x.shape[1] != len(SPELLINGS):
        raise ValueError(f"Each row of x needs {len(SPELLINGS)} inputs.")
    return list(x.T)


def _names(x):
    """The names in a frame, a row or a dict. The numbers that pandas gives by default are no names."""
    if hasattr(x, "columns"):
        names = x.columns
    elif hasattr(x, "keys"):
        names = x.keys()
    else:
        names = getattr(x, "_fields", None) or getattr(getattr(x, "dtype", None), "names", None) or []
    is_default = list(names) == list(range(len(names)))
    is_column = len(SPELLINGS) == 1 and hasattr(x, "to_frame") and not any(isinstance(name, str) for name in names)
    return [] if is_default or is_column else list(names)


def _find(names, spellings):
    """${PURPOSES.find}"""
    def words(name):
        return re.sub(r"${PUNCTUATION}", " ", str(name)).strip()

    tries = [(form, spelling) for spelling in spellings for form in (str, words)]
    for form, spelling in tries + [(lambda name: words(name).lower(), spellings[-1])]:
        matches = [name for name in names if form(name) == form(spelling) != ""]
        if len(matches) > 1:
            raise ValueError(f'Several columns could be "{spellings[0]}": {matches}.')
        if matches:
            return matches[0]
    raise ValueError(f'There is no column "{spellings[0]}" among {names}. Rename one, or pass an array in order.')`;

export const READERS: Record<Reader, string> = {
  'read-numbers': `def _read_numbers(values, name):
    try:
        return np.array([np.nan if str(value) in ("None", "<NA>") else float(value) for value in values])
    except (TypeError, ValueError) as error:
        raise ValueError(f'A value in "{name}" is not a number: {error}') from None`,
  'read-logs': `def _read_logs(values, name):
    numbers = _read_numbers(values, name)
    if (numbers <= 0).any():
        raise ValueError(f'"{name}" must be above 0.')
    return np.log(numbers)`,
  'read-longitudes': `def _read_longitudes(values, name, west):
    degrees = _read_numbers(values, name)
    return degrees - 360 * np.floor((degrees - west) / 360)`,
  'read-labels': `def _read_labels(values, name, labels, is_switch):
    """${PURPOSES.labels}"""
    def meaning(text):
        if is_switch and re.search("${YES}", text.lower()):
            return 1
        if is_switch and re.search("${NO}", text.lower()):
            return 0
        return float(text) if re.search(r"^[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?$", text) else text.lower()

    def index(text):
        alike = [text] if text in labels else [label for label in labels if meaning(label) == meaning(text)]
        if len(alike) != 1:
            raise ValueError(f'"{text}" in "{name}" does not occur in the rows that were used, which have {labels}.')
        return labels.index(alike[0])

    return np.array([index(_as_text(value)) for value in values], dtype=float)`,
  'read-dates': `def _read_dates(values, name, forms):
    """${PURPOSES.dates}"""
    months = "${MONTHS}".split()

    def days(text):
        day = re.sub(r"${AFTER_DAY}", "", text)
        time = _day_fraction(text[len(day):].lstrip("t, ") or "0:00")
        for pattern, order in forms:
            found = re.search(pattern, day)
            if found:
                part = dict(zip(order, found.groups()))
                year = int(part["y"]) if len(part["y"]) == 4 else 1969 + (int(part["y"]) + 31) % 100
                month = next((k + 1 for k in range(12) if months[k].startswith(part["m"])), part["m"])
                try:
                    return (datetime.date(year, int(month), int(part.get("d", 1))) - datetime.date(1970, 1, 1)).days + time
                except ValueError:
                    break
        return np.nan

    numbers = np.array([days(_as_text(value).lower()) for value in values], dtype=float)
    for k in np.flatnonzero(np.isnan(numbers)):
        raise ValueError(f'"{values[k]}" in "{name}" is not a date such as 2024-03-31.')
    return numbers`,
  'read-times': `def _read_times(values, name):
    def days(value):
        return value.total_seconds() / 86400 if hasattr(value, "total_seconds") else _day_fraction(_as_text(value).lower())

    numbers = np.array([days(value) for value in values], dtype=float)
    for k in np.flatnonzero(np.isnan(numbers)):
        raise ValueError(f'"{values[k]}" in "{name}" is not a time such as 14:30:00.')
    return numbers`,
  'day-fraction': `def _day_fraction(text):
    """${PURPOSES.clock}"""
    if not re.search(r"${CLOCK}", text):
        return np.nan
    time, rest = re.match(r"([\\d:.,]+)(.*)", text).groups()
    hours, minutes, seconds = map(float, (time.replace(",", ".") + ":0").split(":")[:3])
    if re.search("[ap]", rest):
        hours = hours % 12 + 12 * ("p" in rest)
    zone = sum(int(part) * unit for part, unit in zip(re.findall(r"\\d\\d", rest), (60, 1)))
    return (3600 * hours + 60 * (minutes + (zone if "-" in rest else -zone)) + seconds) / 86400`,
  'as-text': `def _as_text(value):
    return "%.15g" % value if isinstance(value, (float, np.floating)) else str(value).strip()`,
};
