# The streams of Sandia's flame D, in a turbulent counterflow. The study adds the mechanism.
defaults: general
pressure: 1 atm
domain: {length: 30 mm}
left:
  temperature: 294
  velocity: 3.4
  mixture: {X: "CH4:0.25, O2:0.1575, N2:0.5925"}
  turbulence: {intensity: 0.12, integral_length: 5 mm}
right:
  temperature: 294
  velocity: 3.2
  mixture: {X: air}
  turbulence: {intensity: 0.12, integral_length: 5 mm}
