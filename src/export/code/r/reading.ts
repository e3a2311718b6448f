import { AFTER_DAY, CLOCK, MONTHS, NO, PUNCTUATION, YES } from '../inputs';
import { PURPOSES, stringLiteral } from '../layout';
import type { Reader } from '../scope';

export const COLUMNS = `# The values of each input, in the order of SPELLINGS.
columns <- function(x) {
  # Such a list could hold rows as well as columns.
  is_unnamed_list <- identical(class(x), "list") && is.null(names(x))
  if (is_unnamed_list && any(lengths(x) > 1)) fail("A list of columns needs their names.")
  given <- if (is.matrix(x)) colnames(x) else if (!inherits(x, "POSIXlt")) names(x)
  if (is.matrix(x)) {
    x <- lapply(seq_len(ncol(x)), function(j) x[, j])
  } else if (!is.list(x) || inherits(x, "POSIXlt")) {
    x <- if (length(SPELLINGS) == 1 && is.null(given)) list(x) else as.list(x)
  }
  # R makes up V1, X1 or Var1 for columns that have no names.
  is_made_up <- any(vapply(c("V", "X", "Var"), function(stem) identical(given, paste0(stem, seq_along(x))), TRUE))
  if (any(nzchar(given)) && (!is_made_up || any(tolower(unlist(SPELLINGS)) %in% tolower(given)))) {
    found <- vapply(SPELLINGS, function(spellings) find_column(given, spellings), 1L)
    if (anyDuplicated(found)) fail("One column cannot stand for two inputs. The columns are ", listed(given), ".")
    x <- unclass(x)[found]
  }
  if (length(x) != length(SPELLINGS)) fail("Each row of x needs ", length(SPELLINGS), " inputs.")
  if (length(setdiff(lengths(x), 1)) > 1) fail("The columns differ in length.")
  unname(x)
}

# ${PURPOSES.find}
find_column <- function(given, spellings) {
  words <- function(name) trimws(gsub(${stringLiteral(PUNCTUATION)}, " ", name, perl = TRUE))
  tries <- list()
  for (spelling in spellings) {
    # read.csv respells a name, and numbers those that then coincide.
    made <- make.names(spelling)
    respelt <- if (made %in% given) given %in% c(made, paste0(made, ".1"))
    tries <- c(tries, list(given == spelling, respelt, nzchar(words(given)) & words(given) == words(spelling)))
  }
  tries <- c(tries, list(nzchar(words(given)) & tolower(words(given)) == tolower(words(spelling))))
  for (matches in lapply(tries, function(try) which(as.logical(try)))) {
    if (length(matches) > 1) fail("Several columns could be ", listed(spellings[1]), ": ", listed(given[matches]), ".")
    if (length(matches) == 1) return(matches)
  }
  fail("There is no column ", listed(spellings[1]), " among ", listed(given), ". Rename one, or pass unname(x) in order.")
}

fail <- function(...) stop(..., call. = FALSE)
listed <- function(texts) paste0('"', texts, '"', collapse = ", ")`;

export const READERS: Record<Reader, string> = {
  'read-numbers': `read_numbers <- function(values, name) {
  if (is.list(values)) values <- unlist(values)
  if (is.factor(values)) values <- as.character(values)
  if (inherits(values, c("difftime", "Date", "POSIXt"))) fail(listed(name), " takes plain numbers, in the data's units.")
  numbers <- suppressWarnings(as.numeric(values))
  for (value in values[is.na(numbers) & !is.na(values)]) fail("A value in ", listed(name), " is not a number: ", value)
  numbers
}`,
  'read-logs': `read_logs <- function(values, name) {
  numbers <- read_numbers(values, name)
  if (any(numbers <= 0, na.rm = TRUE)) fail(listed(name), " must be above 0.")
  log(numbers)
}`,
  'read-longitudes': `read_longitudes <- function(values, name, west) {
  degrees <- read_numbers(values, name)
  degrees - 360 * floor((degrees - west) / 360)
}`,
  'read-labels': `# ${PURPOSES.labels}
read_labels <- function(values, name, labels, is_switch) {
  meaning <- function(text) {
    text <- tolower(text)
    if (is_switch) text <- sub("${NO}", "0", sub("${YES}", "1", text))
    number <- suppressWarnings(as.numeric(text))
    ifelse(is.na(number), text, sprintf("%.15g", number))
  }
  vapply(as_text(values), function(text) {
    alike <- which(if (text %in% labels) labels == text else meaning(labels) == meaning(text))
    if (length(alike) == 1) return(alike - 1)
    fail(listed(text), " in ", listed(name), " does not occur in the rows that were used, which have ", listed(labels), ".")
  }, numeric(1), USE.NAMES = FALSE)
}`,
  'read-dates': `# ${PURPOSES.dates}
read_dates <- function(values, name, forms) {
  months <- strsplit("${MONTHS}", " ")[[1]]
  vapply(tolower(as_text(values)), function(text) {
    day <- sub(${stringLiteral(AFTER_DAY)}, "", text, perl = TRUE)
    time <- if (identical(day, text)) 0 else day_fraction(sub("^[t, ]+", "", substring(text, nchar(day) + 1)))
    for (form in forms) {
      part <- regmatches(day, regexec(form[1], day, perl = TRUE))[[1]][-1]
      if (length(part) == 0) next
      part <- c(structure(part, names = strsplit(form[2], "")[[1]]), d = "1")
      year <- if (nchar(part[["y"]]) == 4) part[["y"]] else 1969 + (as.numeric(part[["y"]]) + 31) %% 100
      month <- c(which(startsWith(months, part[["m"]])), part[["m"]])[1]
      days <- as.numeric(as.Date(paste(year, month, part[["d"]]), "%Y %m %d")) + time
      if (!is.na(days) && as.numeric(part[["d"]]) <= 31) return(days)
    }
    fail(listed(text), " in ", listed(name), " is not a date such as 2024-03-31.")
  }, numeric(1), USE.NAMES = FALSE)
}`,
  'read-times': `read_times <- function(values, name) {
  if (inherits(values, "difftime")) return(as.numeric(values, units = "days"))
  texts <- as_text(values)
  days <- vapply(tolower(texts), day_fraction, numeric(1), USE.NAMES = FALSE)
  for (text in texts[is.na(days)]) fail(listed(text), " in ", listed(name), " is not a time such as 14:30:00.")
  days
}`,
  'day-fraction': `# ${PURPOSES.clock}
day_fraction <- function(text) {
  if (!grepl(${stringLiteral(CLOCK)}, text, perl = TRUE)) return(NaN)
  rest <- sub("^[0-9:.,]+", "", text)
  time <- c(as.numeric(strsplit(chartr(",", ".", substr(text, 1, nchar(text) - nchar(rest))), ":")[[1]]), 0)
  if (grepl("[ap]", rest)) time[1] <- time[1] %% 12 + 12 * grepl("p", rest)
  zone <- c(as.numeric(regmatches(rest, gregexpr("[0-9]{2}", rest))[[1]]), 0, 0)
  (sum(time[1:3] * c(3600, 60, 1)) + sum(zone[1:2] * c(3600, 60)) * (if (grepl("-", rest)) 1 else -1)) / 86400
}`,
  'as-text': `as_text <- function(values) {
  if (inherits(values, "POSIXt")) {
    has_zone <- nzchar(c(attr(values, "tzone"), "")[1])
    return(format(as.POSIXct(values), "%Y-%m-%d %H:%M:%OS6", tz = if (has_zone) "UTC" else ""))
  }
  trimws(if (is.numeric(values)) sprintf("%.15g", as.numeric(values)) else as.character(values))
}`,
};
