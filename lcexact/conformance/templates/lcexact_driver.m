function lcexact_driver(request, response, transform, varargin)
% LCEXACT_DRIVER  Answer a request of "lcexact check" by calling plain functions.
%
% "lcexact check --octave FILE.m" runs this file by itself. For MATLAB, save it beside your
% function C = transform(m, kappa, values), and run:
%
%     lcexact check --command "matlab -batch \"lcexact_driver('{request}', '{response}', @transform)\""
%
% Pairs of a name and a value may follow the transform:
%
%     'inverse', @g          the function for an operation that --offers names
%     'precision', 'single'  pass singles, for --precision single
%
% It is written in the language that Octave and MATLAB share, but has been run in Octave only.
% It calls built-in functions only, which lcexact can keep a user's files from hiding.
  operations = {'transform', 'nodes', 'weights', 'inverse', 'evaluate', 'integral'};
  given = struct('transform', transform, 'precision', 'double');
  for k = 1:2:numel(varargin)
    given.(varargin{k}) = varargin{k + 1};
  end

  numbers = read_request(request);
  write_text(response, 'w', '');
  at = 2;
  for k = 1:numbers(1)
    [task, at] = read_case(numbers, at, operations);
    inputs = inputs_of(task, given.precision);
    try
      if ~isfield(given, task.operation)
        error('lcexact_driver was given no function for the operation %s', task.operation);
      end
      subject = given.(task.operation);
      result = subject(task.m, task.kappa, inputs{:});
      reply = result_text(result);
    catch problem
      reply = error_text(problem);
    end
    write_text(response, 'a', reply);
  end
  write_text(response, 'a', sprintf('end\n'));
end

function numbers = read_request(name)
  file = fopen(name, 'r');
  if file < 0 || ~strcmp(fgetl(file), 'lcexact-request 1')
    error('%s is not an lcexact-request of version 1', name);
  end
  numbers = fscanf(file, '%f').';
  fclose(file);
end

function write_text(name, permission, content)
% The file is closed after each case, so that it shows which case crashed or hung.
  file = fopen(name, permission);
  fprintf(file, '%s', content);
  fclose(file);
end

function [task, at] = read_case(numbers, at, operations)
% The case that starts at numbers(at), and where the next one starts.
  task.operation = operations{numbers(at)};
  d = numbers(at + 1);
  task.is_complex = numbers(at + 2) == 2;
  point_count = numbers(at + 3);
  data_count = numbers(at + 4) - point_count * d;
  at = at + 5;
  [task.m, at] = take(numbers, at, d);
  [task.kappa, at] = take(numbers, at, d);
  [task.data, at] = take(numbers, at, data_count);
  [points, at] = take(numbers, at, point_count * d);
  task.points = reshape(points, d, point_count).';
end

function [taken, at] = take(numbers, at, count)
  taken = numbers(at:at + count - 1);
  at = at + count;
end

function inputs = inputs_of(task, precision)
% The arguments after m and kappa.
  data = task.data(:);
  points = task.points;
  if strcmp(precision, 'single')
    data = single(data);
    points = single(points);
  end
  if task.is_complex
    data = complex(data(1:2:end), data(2:2:end));
  end
  switch task.operation
    case {'transform', 'integral'}
      inputs = {data};
    case 'inverse'
      inputs = {coefficient_array(data, task.m)};
    case 'evaluate'
      inputs = {coefficient_array(data, task.m), points};
    otherwise
      inputs = {};
  end
end

function C = coefficient_array(data, m)
% The count tells the convention's layout: the whole array, a Padua square, or a vector.
  if numel(data) == prod(m + 1)
    shape = m + 1;
  elseif numel(data) == (m(1) + 1)^2
    shape = [m(1) + 1, m(1) + 1];
  else
    shape = numel(data);
  end
  d = numel(shape);
  C = permute(reshape(data, [shape(d:-1:1), 1]), [d:-1:1, d + 1]);
end

function reply = result_text(result)
% The shape, the count, and the numbers with the last index running fastest.
  if ~isnumeric(result) && ~islogical(result)
    error('the result is a %s, not an array of numbers', class(result));
  end
  shape = size(result);
  entries = permute(double(full(result)), numel(shape):-1:1);
  entries = entries(:).';
  if ~isreal(entries)
    entries = [real(entries); imag(entries)];
  end
  lines = strrep(sprintf('%.17g\n', entries), 'NA', 'NaN');  % NA is Octave's missing value
  reply = [sprintf('shape%s\n%d\n', sprintf(' %d', shape), numel(entries)), lines];
end

function reply = error_text(problem)
% A line with the place and the message. Lines that start with # add the calls that led there.
  frames = frames_of_subject(problem.stack);
  calls = '';
  for k = 1:min(numel(frames), 10)
    calls = [calls, sprintf('\nin %s at %s, line %d', frames{k}.name, frames{k}.file, frames{k}.line)];
  end
  content = strrep([place_of(frames), problem.message, calls], sprintf('\r'), '');
  reply = sprintf('error %s\n', strrep(content, sprintf('\n'), sprintf('\n#')));
end

function frames = frames_of_subject(stack)
% The frames that have a file and a line, from the innermost up to this driver.
  frames = {};
  for k = 1:numel(stack)
    if strcmp(stack(k).file, [mfilename('fullpath'), '.m'])
      return
    end
    if ~isempty(stack(k).file) && stack(k).line > 0
      frames{end + 1} = stack(k);
    end
  end
end

function place = place_of(frames)
% The innermost line in the subject's own folder, rather than one in a library.
  place = '';
  for k = 1:numel(frames)
    subject = frames{end}.file;
    folder = subject(1:find(subject == '/' | subject == '\', 1, 'last'));
    if strncmp(frames{k}.file, folder, numel(folder))
      place = sprintf('%s, line %d: ', frames{k}.file(numel(folder) + 1:end), frames{k}.line);
      return
    end
  end
end
