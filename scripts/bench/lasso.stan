// The regression of docs/regression.md, with the lasso prior and sampled estimates.
data {
  int rows;
  int columns;
  matrix[rows, columns] x; // Each column has the mean 0 and the variance 1.
  vector[rows] y;
  int loss; // 0 is squared, 1 absolute and 2 logistic.
}
transformed data {
  array[rows] int outcome;
  for (i in 1 : rows) outcome[i] = y[i] > 0;
}
parameters {
  real intercept;
  vector[columns] beta;
  real<lower=0> squared_lambda;
  array[loss < 2] real log_noise;
}
model {
  real noise = loss < 2 ? exp(log_noise[1]) : 1;
  squared_lambda ~ exponential(1.78 / rows);
  beta ~ double_exponential(0, noise / sqrt(squared_lambda));
  if (loss == 0) y ~ normal_id_glm(x, intercept, beta, noise);
  else if (loss == 1) y ~ double_exponential(intercept + x * beta, noise);
  else outcome ~ bernoulli_logit_glm(x, intercept, beta);
}
