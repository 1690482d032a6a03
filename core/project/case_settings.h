#pragma once

#include "core/project/case.h"
#include "core/project/setting.h"

namespace floret {

void describe(Polynomial& polynomial, auto& visit) {
    visit(required({"range", "[lowest, highest] temperature. Each range starts where the last ends.", "K", positive}),
          polynomial.range);
    visit(required({"coefficients", "The 7 or the 9 numbers of NASA's two forms, in their order."}),
          polynomial.coefficients);
}

void describe(Component& component, auto& visit) {
    visit(required({"name", "A gas of the library needs nothing more."}), component.name);
    visit({"R", "The specific gas constant.", "J/(kg K)", positive}, component.gasConstant);
    visit({"gamma", "A constant ratio of specific heats.", "", {.low = 1, .excludesLow = true}}, component.gamma);
    visit(labelled("Table of cp", {"cp_table", "Instead: [[temperature in K, cp in J/(kg K)], ...].", "", positive}),
          component.heatCapacityTable);
    visit({"nasa", "Instead: NASA polynomials."}, component.nasa);
    visit({"heat_of_formation", "At 298.15 K. Default: that of the polynomials or the library, or else 0.", "J/kg"},
          component.heatOfFormation);
    visit({"viscosity", "A constant viscosity. Default: the library's.", "Pa s", positive}, component.viscosity);
    visit({"sutherland", "Instead: [viscosity in Pa s, its temperature in K, Sutherland's constant in K].", "",
           notNegative},
          component.sutherland);
    visit({"viscosity_table", "Instead: [[temperature in K, viscosity in Pa s], ...].", "", positive},
          component.viscosityTable);
    visit({"prandtl", "The Prandtl number. Default: the library's, or else Eucken's 4 gamma / (9 gamma - 5).", "",
           positive},
          component.prandtl);
    visit({"conductivity", "Instead: a constant thermal conductivity.", "W/(m K)", positive}, component.conductivity);
    visit({"conductivity_table", "Instead: [[temperature in K, conductivity in W/(m K)], ...].", "", positive},
          component.conductivityTable);
}

void describe(Zone& zone, auto& visit) {
    visit(boxSetting, zone.box);
    visit(circleSetting, zone.circle);
    visit(polygonSetting, zone.polygon);
}

void describe(Physics& physics, auto& visit) {
    visit({"model", "Inviscid (euler), laminar, or a turbulence model. If in doubt, use sa or sst."}, physics.model);
    visit({"properties", "Whether cp, viscosity and conductivity of library gases follow NASA's fits. auto is variable "
                         "with combustion, and where the case's temperatures would change a result by 0.2 %."},
          physics.properties);
    visit(
        labelled("Target y+", {"y_plus",
                               "Grades this case's grid so that the first cells on no-slip walls have their centres "
                               "at this y+. Default: areas stay as they are, and a grid from outlines suits the model.",
                               "",
                               {1e-3, 1e4}}),
        physics.yPlus);
    visit(labelled("Wall y+ corrections",
                   {"y_plus_corrections",
                    "{ WALL = its real y+ over the estimated one }, as regrading from a result sets it.",
                    "",
                    {1e-4, 1e4}}),
          physics.yPlusCorrections);
    visit({"wall_functions", "Let the law of the wall bridge a coarse first cell. Default: if the model allows it."},
          physics.wallFunctions);
    visit({"layer_thickness", "For escudier and klebanoff: the thickness of the boundary layer.", "m", positive},
          physics.layerThickness);
    visit({"start_iteration", "The flow is laminar until this step.", "", notNegative}, physics.startIteration);
    visit({"laminar_areas", "Areas in which the model is off."}, physics.laminarAreas);
    visit({"constants", "{ NAME = value }: constants of the model that are to differ from the published ones.", "",
           notNegative},
          physics.constants);
    visit(labelled("Turbulent Prandtl",
                   withDefault(
                       defaults::turbulentPrandtl,
                       {"turbulent_prandtl", "The eddy viscosity over the eddy diffusivity of heat.", "", positive})),
          physics.turbulentPrandtl);
    visit(withDefault(defaults::schmidt, {"schmidt", "For the diffusion of components.", "", positive}),
          physics.schmidt);
    visit(labelled("Turbulent Schmidt",
                   withDefault(defaults::turbulentSchmidt,
                               {"turbulent_schmidt", "The eddy viscosity over the eddy diffusivity of components.", "",
                                positive})),
          physics.turbulentSchmidt);
    visit(withDefault(1, {"eddy_viscosity_factor", "It multiplies the model's eddy viscosity.", "", notNegative}),
          physics.eddyViscosityFactor);
    visit({"wall_eddy_viscosity_factor", "The same in the cells on no-slip walls. Default: that factor.", "",
           notNegative},
          physics.wallEddyViscosityFactor);
    visit({"laminar_zone", "Places in which the model is off."}, physics.laminarZones);
}

void describe(Numerics& numerics, auto& visit) {
    visit({"reconstruction", "First order (god), or second order with limited (tvd) or ENO slopes."},
          numerics.reconstruction);
    visit(
        {"limiter", "For tvd. auto is mc for explicit steps in time with no inflow above Mach 5, or else van_albada."},
        numerics.limiter);
    visit({"flux", "The Riemann solver."}, numerics.flux);
    visit({"time_step", "One step for all cells (com) or each its own (ind). auto is com only in transient cases."},
          numerics.timeStep);
    visit({"scheme", "Runge-Kutta (exp), Beam-Warming (imp), central differences blended with Lax-Friedrichs, or "
                     "Newton-Krylov. auto is newton if steady. In time it is newton or an explicit scheme, whichever "
                     "should cost less."},
          numerics.scheme);
    visit({"step", "The time step of a transient case. Default: it is chosen, and changes, by itself.", "s", positive},
          numerics.step);
    visit({"keep_steady", "Keeps the steady state of a case with no time, even if the real flow would oscillate."},
          numerics.keepSteady);
    visit({"preconditioner", "For Newton-Krylov: block ILU with coarse levels, or without."}, numerics.preconditioner);
    visit(labelled("CFL", {"cfl", "The Courant number. Newton-Krylov only starts with it.", "", positive}),
          numerics.cfl);
    visit(labelled(
              "CFL schedule",
              {"cfl_schedule",
               "[[iteration, cfl], ...]: each number holds from its iteration on; for Newton-Krylov, as a ceiling."}),
          numerics.cflSchedule);
    visit({"blending", "For blended: how beta falls with a cell's relative change in a step."}, numerics.blending);
    visit(withDefault(defaults::beta, {"beta", "For blended: the largest share of central differences.", "", {0, 1}}),
          numerics.beta);
    visit(
        {"beta_schedule", "[[iteration, beta], ...]: a ceiling on that, linear between its entries.", "", notNegative},
        numerics.betaSchedule);
    visit(
        {"beta_at_openings", "Instead of beta in the cells on exits and far fields, to damp reflections.", "", {0, 1}},
        numerics.betaAtOpenings);
    visit(
        {"blend_at_nodes", "For blended: blend and treat slip walls as OpenHyperFLOW2D does, which does not conserve."},
        numerics.blendAtNodes);
}

void describe(State& state, auto& visit) {
    visit({"pressure", "Static pressure.", "Pa", positive}, state.pressure);
    visit({"temperature", "Static temperature, or that of a wall. Give this or `density`.", "K", positive},
          state.temperature);
    visit({"density", "Density.", "kg/m3", positive}, state.density);
    visit({"velocity",
           "[u, v]. Give this or `mach`; with neither the gas is at rest. A wall slides with the part that lies along "
           "it.",
           "m/s"},
          state.velocity);
    visit({"mach", "Mach number.", "", notNegative}, state.mach);
    visit({"angle", "Flow direction, anticlockwise from +x. Default: an inlet's normal, or else 0.", "degree"},
          state.angle);
    visit({"fractions", "{ NAME = mass fraction }, summing to 1. Default: the first component.", "", {0, 1}},
          state.fractions);
}

void describe(InflowTurbulence& turbulence, auto& visit) {
    visit(withDefault(defaultIntensity,
                      {"turbulence_intensity", "The rms fluctuation over the speed.", "", {0, 1, true}}),
          turbulence.intensity);
    visit({"turbulence_length", "The mixing length: about 0.07 of a duct's diameter.", "m", positive},
          turbulence.length);
    visit({"viscosity_ratio", "Instead of a length: eddy over molecular viscosity. Default: 1, or 0.21 for sa.", "",
           positive},
          turbulence.viscosityRatio);
    visit({"nu_tilde", "Instead of a length: the variable of sa.", "m2/s", positive}, turbulence.nuTilde);
    visit(labelled("k", {"k", "Instead of an intensity: the turbulent kinetic energy.", "m2/s2", positive}),
          turbulence.k);
    visit({"epsilon", "Instead of a length: its rate of dissipation.", "m2/s3", positive}, turbulence.epsilon);
    visit({"omega", "Instead of a length: its specific rate of dissipation.", "1/s", positive}, turbulence.omega);
}

void describe(InletProfile& profile, auto& visit) {
    visit(required({"quantity", "What the table gives, in place of the inlet's own value."}), profile.quantity);
    visit({"along", "The coordinate that it depends on."}, profile.along);
    visit(required({"points", "[[coordinate, value], ...], rising. The ends hold beyond the table."}), profile.points);
}

void describe(FunctionOfTime& function, auto& visit) {
    visit(nameSetting, function.name);
    visit({"points", "A table: [[time, value], ...], with rising times."}, function.points);
    visit({"beyond", "Outside a table its end values hold, its end slopes go on, or it repeats."}, function.beyond);
    visit({"expression", "Instead: a formula of t, and with a frequency also of angle, such as 1 - exp(-t / 0.01)."},
          function.expression);
    visit({"wave", "With neither: a shape that swings between -1 and 1."}, function.wave);
    visit({"frequency", "Of the wave, or of a formula's angle.", "Hz", positive}, function.frequency);
    visit({"phase", "The angle at time 0.", "degree"}, function.phase);
    visit(withDefault(1, {"amplitude", "A factor on the table, formula or wave."}), function.amplitude);
    visit({"mean", "What is added to that. Default: 1 with a frequency, or else 0."}, function.mean);
    visit(withDefault(1, {"time_scale", "The time is divided by this.", "", positive}), function.timeScale);
    visit(withDefault(1, {"value_scale", "The whole value is multiplied by this."}), function.valueScale);
}

void describe(Variation& variation, auto& visit) {
    visit(required({"quantity", "A key of the boundary that holds a number; or velocity, u, v or fraction."}),
          variation.quantity);
    visit(required({"function", "It multiplies the boundary's value. If there is none, it is the value."}),
          variation.function);
    visit({"component", "For a fraction: whose. The others share the rest."}, variation.component);
}

void describe(Hardware& hardware, auto& visit) {
    visit({"backend", "The processor, or a GPU. auto takes a GPU for large explicit cases."}, hardware.backend);
    visit({"device", "The GPU's number, from 0. Default: the fastest.", "", notNegative}, hardware.device);
}

void describe(VariableRule& rule, auto& visit) {
    visit(required({"quantity", "The variable. At most two of pressure, temperature and density have a rule."}),
          rule.quantity);
    visit({"kind",
           "fixed keeps the boundary's value. mixed sets the variable plus `length` times its outward gradient to it."},
          rule.kind);
    visit({"length", "For mixed.", "m", positive}, rule.length);
}

void describe(Boundary& boundary, auto& visit) {
    visit({"total_pressure", "Inlet: the reservoir's pressure.", "Pa", positive}, boundary.totalPressure);
    visit({"total_temperature", "Inlet: the reservoir's temperature.", "K", positive}, boundary.totalTemperature);
    visit({"total_density", "Instead of that: the reservoir's density.", "kg/m3", positive}, boundary.totalDensity);
    for (std::size_t index = 0; const SpecialKey& key : specialKeys()) {
        visit({key.word, key.help, key.unit, notNegative}, boundary.special[index++]);
    }
    visit({"static_pressure", "Exit: the back pressure. Inlet: a start value, imposed only on supersonic inflow.", "Pa",
           positive},
          boundary.staticPressure);
    visit(
        {"backflow_temperature",
         "Exit: total temperature of gas that flows back in. Default: that of the surroundings, or else of the inflow.",
         "K", positive},
        boundary.backflowTemperature);
    visit({"slip", "Wall: whether gas slides along it. Default: only in the Euler model."}, boundary.slip);
    describe(boundary.state, visit);
    visit({"speed", "Inlet, instead of a velocity: along `angle`, or else the normal.", "m/s"}, boundary.speed);
    visit(
        {"energy", "Inlet or far field, instead of a pressure: internal energy in a unit of volume.", "J/m3", positive},
        boundary.energy);
    visit({"pressure_shift", "It is added to every pressure of this boundary.", "Pa"}, boundary.pressureShift);
    visit({"hold",
           "Subsonic inflow keeps to velocity and temperature, velocity and density, or pressure and temperature."},
          boundary.hold);
    visit(withDefault(0, {"heat_flux", "Wall or inlet: the heat that it gives to the gas.", "W/m2"}),
          boundary.heatFlux);
    describe(boundary.turbulence, visit);
    visit({"rho_k", "Instead of k: k times the density.", "J/m3", positive}, boundary.densityTimesK);
    visit({"rho_epsilon", "Instead of epsilon: epsilon times the density.", "W/m3", positive},
          boundary.densityTimesEpsilon);
    visit({"non_reflecting", "Steady cascade: the values hold only on average along the pitch. Default: with "
                             "a cascade or a vibration."},
          boundary.nonReflecting);
    visit({"vary", "Values that follow functions of time."}, boundary.variations);
    visit({"profile", "Inlet or far field: values that vary across it."}, boundary.profiles);
    visit({"rule",
           "Makes an opening a general boundary. A variable with no rule is fixed, or on an exit has no gradient."},
          boundary.rules);
}

void describe(Region& region, auto& visit) {
    visit(boxSetting, region.box);
    visit(circleSetting, region.circle);
    visit(polygonSetting, region.polygon);
    describe(region.state, visit);
}

void describe(Initial& initial, auto& visit) {
    describe(initial.state, visit);
    describe(initial.turbulence, visit);
    visit({"from", "A result folder to start from, on any grid; relative to the project file."}, initial.from);
    visit({"regions", "Other states for the cells whose centres lie inside; later ones are on top."}, initial.regions);
}

constexpr Setting enabledSetting{"enabled", "false keeps the values, but does not use them."};

void describe(MassExchange& exchange, auto& visit) {
    visit(enabledSetting, exchange.enabled);
    visit({"liquid", "The component that evaporates, such as quasi_water."}, exchange.liquid);
    visit({"vapour", "The component that condenses."}, exchange.vapour);
    visit({"saturation_pressure", "A constant, or \"water\" for water's at the local temperature.", "Pa", positive},
          exchange.saturationPressure);
    visit({"saturation_table", "Instead: [[temperature in K, pressure in Pa], ...].", "", positive},
          exchange.saturationTable);
    visit({"evaporation_rate", "The share of the liquid that would evaporate in a second, in a vacuum.", "1/s",
           notNegative},
          exchange.evaporationRate);
    visit({"condensation_rate", "The same of the vapour, at twice the saturation pressure.", "1/s", notNegative},
          exchange.condensationRate);
    visit({"latent_heat", "What evaporation takes up. Default: 0, which keeps the temperature.", "J/kg", notNegative},
          exchange.latentHeat);
    visit({"evaporation_function", "A function of time that multiplies that rate."}, exchange.evaporationFunction);
    visit({"condensation_function", "A function of time that multiplies that rate."}, exchange.condensationFunction);
}

void describe(Combustion& combustion, auto& visit) {
    visit(enabledSetting, combustion.enabled);
    visit({"fuel", "A component."}, combustion.fuel);
    visit({"oxidiser", "Another component."}, combustion.oxidiser);
    visit({"products", "A component, or { NAME = share of their mass }.", "", {0, 1, true}}, combustion.products);
    visit({"stoichiometric_ratio", "The mass of oxidiser for a unit of fuel. A library fuel knows it for oxygen.", "",
           positive},
          combustion.stoichiometricRatio);
    visit(withDefault(1, {"completeness", "The share of the scarcer reactant that burns.", "", {0, 1, true}}),
          combustion.completeness);
    visit(withDefault(0, {"ignition_temperature", "Colder gas does not burn.", "K", notNegative}),
          combustion.ignitionTemperature);
}

void describe(GasSource& source, auto& visit) {
    visit(nameSetting, source.name);
    visit({"at", "[x, y]. Give this or one of the next three.", "m"}, source.at);
    visit({"segment", "[x0, y0, x1, y1].", "m"}, source.segment);
    visit({"box", "[x0, y0, x1, y1].", "m"}, source.box);
    visit(circleSetting, source.circle);
    visit({"mass_flow", "In all, for a metre of depth or the whole revolution. An igniter needs none.", "kg/s",
           notNegative},
          source.massFlow);
    visit({"temperature", "Of the gas that is added.", "K", positive}, source.temperature);
    visit({"fractions", "Its composition. Default: the first component.", "", {0, 1}}, source.fractions);
    visit({"velocity", "Its [u, v]. Default: at rest.", "m/s"}, source.velocity);
    visit({"start", "When it is switched on.", "s", notNegative}, source.start);
    visit({"stop", "When it is switched off.", "s", positive}, source.stop);
    visit({"function", "A function of time that multiplies the mass flow."}, source.function);
    visit({"ignition_temperature", "It replaces the case's in the cells of the source, while that is on.", "K",
           notNegative},
          source.ignitionTemperature);
}

constexpr Setting bladeSetting{"blade", "A wall link. Default: the only one."};
constexpr Setting chordSetting{
    "chord", "[[x, y], [x, y]]: its leading, then its trailing edge. Default: its two farthest points.", "m"};

void describe(Cascade& cascade, auto& visit) {
    visit(bladeSetting, cascade.blade);
    visit(chordSetting, cascade.chord);
    visit(
        {"inlet_mach",
         "The exit's static_pressure is then only a first guess, and is changed until the inflow has this Mach number.",
         "", positive},
        cascade.inletMach);
}

void describe(Vibration& vibration, auto& visit) {
    visit(enabledSetting, vibration.enabled);
    visit({"mode", "A rigid translation or rotation."}, vibration.mode);
    visit({"reduced_frequency", "One or several: the circular frequency times half the chord, over the speed.", "",
           positive},
          vibration.reducedFrequencies);
    visit({"phase_angles",
           "By which each blade leads the one below it. Default: every 15 degrees.",
           "degree",
           {-360, 360}},
          vibration.phaseAngles);
    visit(withDefault(defaults::bendingDirection, {"direction", "Of bending, anticlockwise from the chord.", "degree"}),
          vibration.direction);
    visit({"axis", "[x, y] of torsion and of the moment. Default: mid-chord.", "m"}, vibration.axis);
    visit(withDefault(defaults::vibrationAmplitude,
                      {"amplitude", "Only for the work of a cycle: in chords or radians.", "", positive}),
          vibration.amplitude);
    visit({"reference", "The pressure of the inflow that coefficients refer to."}, vibration.reference);
    visit({"speed_of", "Whose speed the reduced frequency uses. Turbines mostly take the exit's."}, vibration.speedOf);
    visit(bladeSetting, vibration.blade);
    visit(chordSetting, vibration.chord);
}

void describe(Stop& stop, auto& visit) {
    visit(
        {"time", "Makes the case transient. The run ends exactly at this time, unless every is given.", "s", positive},
        stop.time);
    visit({"iterations", "The most steps to make.", "", notNegative}, stop.iterations);
    visit({"residual",
           "The fraction of its largest value to which the rms density residual must fall. A steady case with no stop "
           "rule ends at 1e-8, or sooner if all its values have settled.",
           "",
           {0, 1, true}},
          stop.residual);
    visit({"every", "For blended: time and change are tested only after each block of so many steps.", "", atLeastOne},
          stop.every);
    visit(
        {"change", "For blended: the run ends once a step changes the flow by no more than this share.", "", positive},
        stop.change);
    visit({"change_of", "The conserved quantity whose change counts. all takes the largest."}, stop.changeOf);
    visit({"change_by_cell",
           "The change is the rms of each cell's own share, and not the rms change over the rms value."},
          stop.changeByCell);
}

void describe(Output& output, auto& visit) {
    visit({"save_every", "Iterations between checkpoints. Default: one a minute.", "", atLeastOne}, output.saveEvery);
    visit({"frame_interval",
           "Physical time between kept frames of a transient case. Default: 40 frames, or as many as fit the budget.",
           "s", positive},
          output.frameInterval);
    visit(
        withDefault(defaults::diskBudget,
                    {"disk_budget", "For the frames of a run that has no interval. 0 keeps none.", "MB", notNegative}),
        output.diskBudget);
    visit({"average_from", "The time from which a transient case gathers means and rms values.", "s", notNegative},
          output.averageFrom);
}

void describe(Probe& probe, auto& visit) {
    visit(nameSetting, probe.name);
    visit({"at", "[x, y]: the cell that holds this point is recorded. Give this or `cell`.", "m"}, probe.at);
    visit({"cell", "The cell's row in the exported table of cells, from 1.", "", atLeastOne}, probe.cell);
    visit({"quantities",
           "Further quantities to record. Only those that need the cells round it, such as vorticity, must be listed."},
          probe.quantities);
}

void describe(Monitor& monitor, auto& visit) {
    visit(nameSetting, monitor.name);
    visit(required({"link", "The link to watch."}), monitor.link);
    visit({"quantity", "What to record at every step."}, monitor.quantity);
    visit({"steady_within", "Stop rule: the value has settled to this fraction of itself.", "", {0, 1, true}},
          monitor.steadyWithin);
    visit({"stop_above", "Stop rule: the value, in the unit of its history, is above this."}, monitor.stopAbove);
    visit({"stop_below", "Stop rule: the value is below this."}, monitor.stopBelow);
}

void describe(Dimensionless& scales, auto& visit) {
    visit(required({"critical_speed", "The critical speed of sound.", "m/s", positive}), scales.criticalSpeed);
    visit(required({"critical_density", "The critical density.", "kg/m3", positive}), scales.criticalDensity);
}

void describe(ReferenceValues& reference, auto& visit) {
    visit({"pressure", "Default, like the next three: that of the oncoming flow.", "Pa", notNegative},
          reference.pressure);
    visit({"density", "For the dynamic pressure.", "kg/m3", positive}, reference.density);
    visit({"speed", "For the dynamic pressure.", "m/s", positive}, reference.speed);
    visit({"angle", "The direction of drag.", "degree"}, reference.angle);
    visit({"length", "Default: the longer side of the box round the named walls.", "m", positive}, reference.length);
    visit(labelled("Reference area",
                   {"area", "Default: the length times a metre, or the frontal area of a round body.", "m2", positive}),
          reference.area);
    visit({"centre", "[x, y] of moments. Default: a quarter along that box, nearest to y = 0.", "m"}, reference.centre);
    visit({"ambient_pressure", "For thrust. Default: the lowest that an exit or far field gives, or else 0.", "Pa",
           notNegative},
          reference.ambientPressure);
    visit({"throat_area", "For the discharge coefficient. Default: the narrowest section across x.", "m2", positive},
          reference.throatArea);
}

void describe(ReferenceStream& stream, auto& visit) {
    describe(stream.state, visit);
}

void describe(HyperflowOutput& output, auto& visit) {
    visit({"file", "The name of the field's file, such as Wedge.plt, which the others' names end in."}, output.file);
    visit({"columns", "Its columns after X and Y, by the original's names. Default: those of version 1.03."},
          output.columns);
    visit(withDefault(1, {"row_every", "Steps between the rows of residuals and monitor points.", "", atLeastOne}),
          output.rowEvery);
    visit({"start_time", "It is added to the times in the files.", "s", notNegative}, output.startTime);
    visit(withDefault(0, {"solid_temperature", "What the field's file shows inside solids.", "K", notNegative}),
          output.solidTemperature);
    visit({"heat_flux_x", "Write the largest heat flux into a wall in each column of cells."}, output.heatFluxX);
    visit({"heat_flux_heights", "[lowest, highest] y of the walls that count there. Default: all.", "m"},
          output.heatFluxHeights);
    visit({"friction_column", "Cf takes the place of St there, as in version 2.01."}, output.frictionColumn);
    visit({"heat_flux_y", "Write the same for each row."}, output.heatFluxY);
    visit({"force_box", "[x0, y0, x1, y1] round the walls whose Cx and Cy are wanted.", "m"}, output.forceBox);
    visit({"nozzle_cut", "The cut on which Cd and Cv are wanted."}, output.nozzleCut);
    visit({"body_stream", "What Cx, Cy and the field's Cp refer to."}, output.bodyStream);
    visit({"nozzle_stream", "What Cd and Cv refer to: the ideal state on that cut."}, output.nozzleStream);
    visit({"wall_stream", "What Cp and St beside the heat flux refer to."}, output.wallStream);
}

constexpr Setting quantitiesSetting{
    "quantities",
    "Such as links.in.mass_flow or probes.NAME.pressure. Default: the mass flows of openings and the forces on walls."};

void describe(Study& study, auto& visit) {
    visit(quantitiesSetting, study.quantities);
    visit(withDefault(defaults::studyGrids, {"grids", "How many. The finest three give the band.", "", {3, 8}}),
          study.grids);
    visit(withDefault(defaults::studyRatio, {"ratio", "Of the cell sizes of one grid and the next.", "", {1.1, 4}}),
          study.ratio);
    visit(withDefault(1, {"finest", "The refinement of the finest grid over the case's own.", "", {1e-2, 1e2}}),
          study.finest);
    visit(
        withDefault(
            defaults::studyAccuracy,
            {"accuracy", "The uncertainty, as a share of each value, for which to suggest a grid.", "", {0, 1, true}}),
        study.accuracy);
}

constexpr Setting inputSetting{"input", "A parameter, or a number by its path, such as boundary.out.static_pressure."};

void describe(Sweep& sweep, auto& visit) {
    visit(inputSetting, sweep.first.input);
    visit({"values", "Its values."}, sweep.first.values);
    visit({"range", "Instead: [first, last, count], evenly spaced."}, sweep.first.range);
    visit({"second_input", "Another, to take each of its values with each of the first's."}, sweep.second.input);
    visit({"second_values", "Its values."}, sweep.second.values);
    visit({"second_range", "Instead: [first, last, count]."}, sweep.second.range);
    visit(quantitiesSetting, sweep.quantities);
}

void describe(Goal& goal, auto& visit) {
    visit(inputSetting, goal.input);
    visit({"quantity", "What is to reach the target, such as links.in.mass_flow."}, goal.quantity);
    visit({"target", "Its wanted value."}, goal.target);
    visit({"between", "[lowest, highest] value of the input. Default: it is sought from its present value."},
          goal.between);
    visit(withDefault(defaults::goalTolerance,
                      {"tolerance", "The miss that is good enough, as a share of the target.", "", {0, 1, true}}),
          goal.tolerance);
}

void describe(Case& flowCase, auto& visit) {
    visit(nameSetting, flowCase.name);
    visit(notesSetting, flowCase.notes);
    visit({"grid", "The grid to solve on. Default: the first."}, flowCase.grid);
    visit({"components", "The gases. Default: air."}, flowCase.components);
    visit({"physics", "The model."}, flowCase.physics);
    visit({"mass_exchange", "Evaporation and condensation."}, flowCase.massExchange);
    visit({"combustion", "A fast reaction."}, flowCase.combustion);
    visit({"source", "Places where gas is added or lit."}, flowCase.sources);
    visit({"function", "Functions of time, for boundaries, sources and rates."}, flowCase.functions);
    visit({"cascade", "Makes the case a steady blade row, with mixed-out states and blade plots."}, flowCase.cascade);
    visit({"vibration", "Small harmonic motions of that row's blades. Its blade and chord serve the cascade too, and "
                        "the other way round."},
          flowCase.vibration);
    visit({"numerics", "The method. Every key has a default that works."}, flowCase.numerics);
    visit({"dimensionless", "If given, the case's values and results are ratios to these scales."},
          flowCase.dimensionless);
    visit({"boundary", "The values on each link, as [case.boundary.LINK]."}, flowCase.boundaries);
    visit({"initial", "The start. Default: worked out from the boundaries."}, flowCase.initial);
    visit({"stop", "The run ends at the first rule that is met."}, flowCase.stop);
    visit({"output", "What is saved on the way."}, flowCase.output);
    visit({"probe", "Cells whose state is recorded at every step."}, flowCase.probes);
    visit({"monitor", "Mass flows and forces that are recorded at every step."}, flowCase.monitors);
    visit({"reference", "What coefficients refer to. Changing it needs no new run."}, flowCase.reference);
    visit({"hardware", "Where to compute."}, flowCase.hardware);
    visit({"study", "A grid study, which gives error bands."}, flowCase.study);
    visit({"sweep", "Runs over the values of one or two inputs."}, flowCase.sweep);
    visit({"goal", "The search for an input that gives a wanted output."}, flowCase.goal);
    visit({"hyperflow", "Further output, in the files of OpenHyperFLOW2D. It needs a Cartesian grid."},
          flowCase.hyperflow);
}

} // namespace floret
