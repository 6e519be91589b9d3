function C = transform(m, kappa, values)
% TRANSFORM  From values on Lissajous-Chebyshev nodes to coefficients, in any dimension d.
%
%     lcexact check --octave transform.m --dim 2 --complex
%
% m and kappa are rows of d integers. values is a column, in the lexicographic order of the
% nodes' indices: the last index runs fastest. C(g1+1, ..., gd+1) is the coefficient of
% T_g1(x1) ... T_gd(xd), and is zero outside the spectrum.
%
% To test your own code, keep the first line and replace the rest.
  d = numel(m);
  tuples = all_tuples(m);

  parities = mod(tuples + kappa, 2);
  is_node = all(parities == parities(:, 1), 2);
  weights = 2 .^ sum(tuples > 0 & tuples < m, 2) / (2 * prod(m));
  sums = zeros(size(tuples, 1), 1);
  sums(is_node) = weights(is_node) .* values;

  for j = d:-1:1  % each transpose brings the next axis to the front
    sums = cosine_sums(reshape(sums, m(j) + 1, [])).';
  end
  C = sums(:) .* inverse_norms(m, kappa, tuples);
  C = permute(reshape(C, [fliplr(m) + 1, 1]), [d:-1:1, d + 1]);
end

function tuples = all_tuples(m)
% One row for each tuple from 0 to m, in lexicographic order.
  strides = prod(m + 1) ./ cumprod(m + 1);
  tuples = mod(floor((0:prod(m + 1) - 1).' ./ strides), m + 1);
end

function y = cosine_sums(x)
% The sums of x(i+1) cos(g i pi/m) down the columns, by an FFT of length 2m.
  m = size(x, 1) - 1;
  y = fft(x, 2 * m, 1);
  y = (y(1:m+1, :) + y([1, 2*m:-1:m+1], :)) / 2;
  if isreal(x)
    y = real(y);
  end
end

function factors = inverse_norms(m, kappa, g)
% For each row of g: 1 over the squared norm of that frequency, or 0 outside the spectrum.
  below = 2 * g < m;
  half = 2 * g == m;
  even_low = all(below | (half & mod(kappa, 2) == 0), 2);
  odd_low = all(below | (half & mod(kappa, 2) == 1), 2);
  inside = even_low | ismember(g, flipped(g(odd_low, :), m), 'rows');
  f = max(sum(half, 2) - 1, 0);
  factors = inside .* 2 .^ (sum(g > 0, 2) - f);
  factors(m(end) + 1) = 1;  % the extra index (0, ..., 0, m_d)
end

function g = flipped(g, m)
% In each row, m(k) - g(k) replaces g(k) at the last k where g(k)/m(k) is largest.
  largest = g ./ m == max(g ./ m, [], 2);
  last = largest & cumsum(largest, 2) == sum(largest, 2);
  g = g + last .* (m - 2 * g);
end
