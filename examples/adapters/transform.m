% An Octave script for the transform in two dimensions, which speaks lcexact's file protocol itself.
% A plain function needs none of that; see octave/transform.m.
%
%     lcexact check --command 'octave-cli --quiet --norc --no-history transform.m' --dim 2 --complex
%
% To test your own code, keep the loop at the end and replace the function coefficients.
1;

% The sums of x(i+1) cos(g i pi/m) down the columns, by an FFT of twice the length.
function y = cosine_sums(x)
  m = size(x, 1) - 1;
  y = fft(x, 2 * m, 1);
  y = (y(1:m+1, :) + y([1, 2*m:-1:m+1], :)) / 2;
end

% From values in lexicographic order to C(g1+1, g2+1).
function C = coefficients(m, kappa, values)
  [j, i] = ndgrid(0:m(2), 0:m(1));  % transposed, so that the second index runs fastest
  is_node = mod(i + kappa(1) + j + kappa(2), 2) == 0;
  G = zeros(size(i));
  G(is_node) = values;
  G = G .* (1 + (mod(i, m(1)) > 0)) .* (1 + (mod(j, m(2)) > 0)) / (2 * prod(m));
  excess = i * m(2) + j * m(1) - prod(m);
  tie = 2 * i == m(1) & 2 * j == m(2) & mod(kappa(1) - kappa(2), 2) == 0;
  factor = (excess < 0) .* 2 .^ ((i > 0) + (j > 0)) + 2 * tie;
  factor(end, 1) = 1;
  C = cosine_sums(cosine_sums(G).') .* factor.';
end

files = argv();
request = fopen(files{1}, 'r');
assert(strcmp(fgetl(request), 'lcexact-request 1'));
response = fopen(files{2}, 'w');
for k = 1:fscanf(request, '%f', 1)
  head = fscanf(request, '%f', 5);  % operation, d, parts, points, count
  assert(head(1) == 1 && head(2) == 2, 'this script offers only the transform in two dimensions');
  m = fscanf(request, '%f', 2);
  kappa = fscanf(request, '%f', 2);
  numbers = fscanf(request, '%f', [head(3), head(5) / head(3)]);
  unit = [1, 1i];
  C = coefficients(m, kappa, unit(1:head(3)) * numbers).';  % the last index runs fastest
  parts = [real(C(:)), imag(C(:))].';
  fprintf(response, '%d\n', head(3) * numel(C));
  fprintf(response, '%.17g\n', parts(1:head(3), :));
end
fprintf(response, 'end\n');
fclose(response);
