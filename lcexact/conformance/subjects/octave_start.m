% Starts the driver for OctaveSubject, in a folder that holds nothing of the user's.
%
%     octave-cli octave_start.m answer REQUEST RESPONSE
%     octave-cli octave_start.m inspect REPORT
%
% The user's folders and names are read from files, so they are data and never code. Each entry of
% these files, and of the report, ends with a zero byte.
crash_dumps_octave_core(false);
warning('off', 'Octave:shadowed-function');
warning('off', 'Octave:function-name-clash');  % the name of the file counts, as in MATLAB
words = argv();
inspecting = strcmp(words{1}, 'inspect');
entries = @(name) ostrsplit(fileread(name), "\0", true);
folders = entries('folders');
functions = reshape(entries('functions'), 2, []);  % each column is an operation and its function
options = entries('options');
[driver_name, precision] = options{:};
driver = str2func(driver_name);
on_path = folders(cellfun(@(folder) ~any(folder == pathsep()), folders));
is_octaves = cellfun(@(name) any(exist(name, 'file') == [2, 3]) || exist(name, 'builtin'), functions(2, :));
addpath(pwd());

% From here on a user's file may hide any function; hence the calls through builtin.
for folder = on_path(end:-1:1)
  builtin('addpath', folder{1});
end
builtin('cd', folders{1});

if inspecting
  % For each function: its nargin, its nargout and whether it hides one of Octave's; or else an error.
  report = builtin('fopen', words{2}, 'w');
  k = 0;
  for name = functions(2, :)
    k += 1;
    try
      counts = [builtin('nargin', name{1}), builtin('nargout', name{1})];
      builtin('fprintf', report, '%d %d %d', counts, is_octaves(k));
    catch problem
      builtin('fputs', report, problem.message);
    end
    builtin('fwrite', report, 0);
  end
  builtin('fclose', report);
else
  pairs = {};
  for entry = functions
    pairs = [pairs, {entry{1}, builtin('str2func', entry{2})}];
  end
  driver(words{2}, words{3}, pairs{2:end}, 'precision', precision);
end
