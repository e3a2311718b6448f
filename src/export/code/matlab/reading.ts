import { AFTER_DAY, CLOCK, MONTHS, NO, PUNCTUATION, YES } from '../inputs';
import { PURPOSES } from '../layout';
import type { Reader } from '../scope';

export const COLUMNS = `function values = input_columns(x)
  % The values of each input as a column of cells, in the order of SPELLINGS.
  inputs = SPELLINGS;
  if isa(x, 'timetable'), x = timetable2table(x); end
  if isa(x, 'table')
    names = x.Properties.VariableNames;
    values = cellfun(@(name) as_cells(x.(name)), names, 'UniformOutput', false);
  elseif isstruct(x)
    names = fieldnames(x).';
    values = cell(size(names));
    for j = 1:numel(names)
      parts = cellfun(@as_cells, {x.(names{j})}, 'UniformOutput', false);
      values{j} = vertcat(parts{:});
    end
  else
    if ischar(x), x = {x}; end
    if isvector(x) && numel(inputs) == 1, x = x(:); elseif isvector(x), x = reshape(x, 1, []); end
    if size(x, 2) ~= numel(inputs), error('Each row of x needs %d inputs.', numel(inputs)); end
    values = arrayfun(@(j) as_cells(x(:, j)), 1:numel(inputs), 'UniformOutput', false);
    return
  end
  found = cellfun(@(spellings) find_column(names, spellings), inputs);
  if numel(unique(found)) < numel(found)
    error('One column cannot stand for two inputs. The columns are %s.', strjoin(names, ', '));
  end
  values = values(found);
  counts = cellfun(@numel, values);
  count = unique(counts(counts ~= 1));
  if numel(count) > 1, error('The columns differ in length.'); end
  if ~isempty(count)
    values(counts == 1) = cellfun(@(one) repmat(one, count, 1), values(counts == 1), 'UniformOutput', false);
  end
end

function cells = as_cells(values)
  if ischar(values) || isa(values, 'string') || isa(values, 'categorical')
    cells = cellstr(values);
  elseif iscell(values)
    cells = values;
  else
    cells = num2cell(values);
  end
  cells = cells(:);
end

function index = find_column(names, spellings)
  % ${PURPOSES.find}
  words = @(name) strtrim(regexprep(name, '${PUNCTUATION}', ' '));
  has_words = ~cellfun(@isempty, words(names));
  tries = {};
  for k = 1:numel(spellings)
    % readtable respells a name, and numbers those that then coincide.
    made = matlab.lang.makeValidName(spellings{k});
    respelt = ismember(made, names) & ismember(names, {made, [made '_1']});
    tries = [tries, {strcmp(names, spellings{k}), respelt, has_words & strcmp(words(names), words(spellings{k}))}];
  end
  tries{end + 1} = has_words & strcmpi(words(names), words(spellings{end}));
  for k = 1:numel(tries)
    index = find(tries{k});
    if numel(index) > 1, error('Several columns could be "%s": %s.', spellings{1}, strjoin(names(index), ', ')); end
    if numel(index) == 1, return; end
  end
  error('There is no column "%s" among %s. Rename one, or pass a matrix in order.', spellings{1}, strjoin(names, ', '));
end`;

export const READERS: Record<Reader, string> = {
  'read-numbers': `function numbers = read_numbers(values, name)
  numbers = zeros(numel(values), 1);
  for i = 1:numel(values)
    value = values{i};
    if ischar(value) || isa(value, 'string')
      % str2double would drop a decimal comma, and read i as a complex number.
      number = str2double(strrep(value, ',', '?'));
      if isnan(number) || ~isreal(number), error('A value in "%s" is not a number: %s', name, value); end
      value = number;
    end
    if isempty(value), value = NaN; end
    numbers(i) = double(value);
  end
end`,
  'read-logs': `function numbers = read_logs(values, name)
  numbers = read_numbers(values, name);
  if any(numbers <= 0), error('"%s" must be above 0.', name); end
  numbers = log(numbers);
end`,
  'read-longitudes': `function degrees = read_longitudes(values, name, west)
  degrees = read_numbers(values, name);
  degrees = degrees - 360 * floor((degrees - west) / 360);
end`,
  'read-labels': `function indexes = read_labels(values, name, labels, is_switch)
  % ${PURPOSES.labels}
  meanings = cellfun(@(label) meaning(label, is_switch), labels, 'UniformOutput', false);
  indexes = zeros(numel(values), 1);
  for i = 1:numel(values)
    text = as_text(values{i});
    alike = find(strcmp(labels, text));
    if isempty(alike), alike = find(strcmp(meanings, meaning(text, is_switch))); end
    if numel(alike) ~= 1
      error('"%s" in "%s" does not occur in the rows that were used, which have "%s".', text, name, strjoin(labels, '", "'));
    end
    indexes(i) = alike - 1;
  end
end

function text = meaning(text, is_switch)
  text = lower(text);
  if is_switch, text = regexprep(text, {'${YES}', '${NO}'}, {'1', '0'}); end
  number = str2double(strrep(text, ',', '?'));
  if isreal(number) && ~isnan(number), text = sprintf('%.15g', number); end
end`,
  'read-dates': `function numbers = read_dates(values, name, forms)
  % ${PURPOSES.dates}
  months = strsplit('${MONTHS}');
  numbers = NaN(numel(values), 1);
  for i = 1:numel(values)
    text = lower(as_text(values{i}));
    day = regexprep(text, '${AFTER_DAY}', '');
    time = 0;
    if ~strcmp(day, text), time = day_fraction(regexprep(text(numel(day) + 1:end), '^[t, ]+', '')); end
    for k = 1:numel(forms)
      part = regexp(day, forms{k}{1}, 'tokens', 'once');
      if isempty(part), continue; end
      order = [forms{k}{2} 'd'];
      part{end + 1} = '1';
      [y, m, d] = deal(part{order == 'y'}, part{order == 'm'}, part{find(order == 'd', 1)});
      month = [find(strncmp(months, m, numel(m))), str2double(m)];
      ymd = [str2double(y), month(1), str2double(d)];
      if numel(y) == 2, ymd(1) = 1969 + mod(ymd(1) + 31, 100); end
      if ismember(ymd(2), 1:12) && ismember(ymd(3), 1:eomday(ymd(1), ymd(2)))
        numbers(i) = datenum(ymd(1), ymd(2), ymd(3)) - datenum(1970, 1, 1) + time;
      end
    end
    if isnan(numbers(i)), error('"%s" in "%s" is not a date such as 2024-03-31.', text, name); end
  end
end`,
  'read-times': `function numbers = read_times(values, name)
  numbers = zeros(numel(values), 1);
  for i = 1:numel(values)
    numbers(i) = day_fraction(lower(as_text(values{i})));
    if isnan(numbers(i)), error('"%s" in "%s" is not a time such as 14:30:00.', as_text(values{i}), name); end
  end
end`,
  'day-fraction': `function value = day_fraction(text)
  % ${PURPOSES.clock}
  value = NaN;
  if isempty(regexp(text, '${CLOCK}', 'once')), return; end
  rest = regexprep(text, '^[0-9:.,]+', '');
  time = [str2double(strsplit(strrep(text(1:end - numel(rest)), ',', '.'), ':')), 0];
  if any(rest == 'a' | rest == 'p'), time(1) = mod(time(1), 12) + 12 * any(rest == 'p'); end
  zone = [str2double(regexp(rest, '[0-9]{2}', 'match')), 0, 0];
  value = (time(1:3) * [3600; 60; 1] + (2 * any(rest == '-') - 1) * zone(1:2) * [3600; 60]) / 86400;
end`,
  'as-text': `function text = as_text(value)
  if islogical(value)
    text = mat2str(value);
  elseif isnumeric(value)
    text = sprintf('%.15g', value);
  elseif isa(value, 'datetime')
    if ~isempty(value.TimeZone), value.TimeZone = 'UTC'; end
    text = char(value, 'yyyy-MM-dd HH:mm:ss.SSSSSS');
  elseif isa(value, 'duration')
    text = char(value, 'hh:mm:ss.SSSSSS');
  else
    text = strtrim(char(value));
  end
end`,
};
