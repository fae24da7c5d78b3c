# Template for GRI-Mech 3.0: Sandia's piloted jet flame D.
#
# Barlow and Frank, Proc. Combust. Inst. 27 (1998) 1087. No methane mechanism is shipped: put its
# CHEMKIN files beside this one. Or 'pip install cantera', and add --set mechanism=gri30.yaml.

defaults: general
mechanism:
  chemkin: chem.inp
  thermo: therm.dat
  transport: tran.dat
pressure: 0.993 atm
radiation: optically-thin
gravity: 9.81                          # the jet points up

jet:
  diameter: 7.2 mm
  velocity: 49.6 m/s                   # the bulk velocity; twice this and the pilot's is flame F
  temperature: 294 K
  mixture: {X: "CH4:0.25, O2:0.1575, N2:0.5925"}
  profile: pipe                        # or the TNF archive's file of the velocity at the exit

pilot:
  diameter: 18.2 mm                    # the outer one
  velocity: 11.4 m/s
  temperature: 1880 K
  mixture:
    Y: {N2: 0.7342, O2: 0.054, H2O: 0.0942, CO2: 0.1098, CO: 4.07e-3, OH: 2.8e-3, O: 7.47e-4,
        H2: 1.29e-4, H: 2.48e-5, NO: 4.8e-6}

coflow: {velocity: 0.9 m/s, temperature: 291 K, mixture: {X: air}}

stations: [7.5, 15, 30, 45, 60]        # x/d
statistics: {mixture_fraction: carbon-hydrogen}    # as the experiment takes it
run: {realizations: 200}
