# A round jet of air into nearly still air: Hussein, Capp and George, J. Fluid Mech. 258 (1994) 31.
#
# They measured a decay_rate of 0.172 and a spreading_rate of 0.094. The constants below were chosen
# for this flow. The defaults, which suit flames, mix it too slowly.

defaults: general
mechanism: h2_li2004                   # for the properties of air
chemistry: frozen
pressure: 1 atm

jet: {diameter: 25.4 mm, velocity: 56.2 m/s, temperature: 293 K, mixture: {X: air}}
coflow: {velocity: 0.1 m/s, temperature: 293 K, mixture: {X: air}}    # the line needs some flow

eddies: {C: 9, Z: 400, large_eddy_factor: 3.5}
stations: [20, 40, 60]                 # x/d
run: {realizations: 50}
