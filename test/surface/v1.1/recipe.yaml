version: 1
folds: 2
seed: 7
max-gates: 100
max-weather-lost: 50 %
options: { offset: 0.01 }
sources:
  - { labels: regions.yaml }
  - { labels: doppler-filter, input: [other.nc], blind: true, weight: 4, with: { floor: 20 dBZ } }
