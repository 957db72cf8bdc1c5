# Gauges in still water and in a current, against hydrostatics, on both meshes.
foreach {name options} {moving {} background -background} {
    wipe
    model basic -ndm 2 -ndf 2
    tank 1 box 0 0 1 0.8
    flood 2 0.05 box 0 0 1 0.5 -thickness 2 {*}$options
    parameter 1 mesh 2 rho
    sensitivityAlgorithm -computeAtEachStep
    recorder Gauge -csv $name.csv -time -precision 12 pressure 0.3 0.1 1.0 0.2
    recorder Gauge -file force.txt -sensitivity 1 force -mesh 1
    analysis Flow
    analyze 1 0.05

    verify "$name: surface" [gauge surface 0.37 0] 0.5 1e-3
    verify "$name: depth on a wall" [gauge depth 1.0 0] 0.5 0.025
    verify "$name: a dry gauge gives its own height" [gauge surface 2.0 0.3] 0.3 0
    lassign [gauge pressure 0.3 0.1  1.0 0.2  0.5 0.7] inside wall air
    verify "$name: pressure" $inside [expr {9810 * 0.4}] 0.2%
    verify "$name: pressure on a wall" $wall [expr {9810 * 0.3}] 0.2%
    verify "$name: pressure in air" $air 0 0
    verify "$name: pressure by density" [gauge pressure 0.3 0.1 -sensitivity 1] [expr {9.81 * 0.4}] 0.2%
    lassign [gauge force -mesh 1 -about 0.2 0] fx fy moment
    verify "$name: weight" $fy -9810 0.2%
    verify "$name: the thrusts on the ends cancel" [expr {$fx / (9810 * 0.25)}] 0 0.005
    verify "$name: moment" $moment [expr {-9810 * 0.3}] 0.2%
    verify "$name: potential energy" [lindex [gauge energy] 1] [expr {9810 * 0.25}] 0.2%
    verify "$name: extent" [lindex [gauge extent] 2] 1.0 1e-9

    remove recorders
    set file [open $name.csv]
    set rows [split [string trim [read $file]] \n]
    close $file
    verify "$name: the header" [string equal [lindex $rows 0] time,pressure1,pressure2] 1 0
    verify "$name: recorded pressure" [lindex [split [lindex $rows end] ,] 2] $wall 1e-6
    set file [open force.txt]
    verify "$name: recorded weight by density" [lindex [read $file] end-1] -9.81 0.2%
    close $file

    # The gate stands on a point of the floor, or between two.
    foreach {gate from to sense} {1 0 1 1  1 1 1.5 -1  1.02 0 1.02 1  1.02 1.02 1.5 -1} {
        wipe
        model basic -ndm 2 -ndf 2
        tank 1 polygon $gate 0 $gate 0.8
        tank 2 box 0 0 1.5 0.8
        flood 3 0.05 box $from 0 $to 0.4 {*}$options
        analysis Flow
        analyze 1 0.015
        verify "$name: thrust on a gate at $gate, of water from $from to $to" \
            [lindex [gauge force -mesh 1] 0] [expr {$sense * 9810 * 0.4**2 / 2}] 0.2%
    }

    wipe
    model basic -ndm 2 -ndf 2
    flood 1 0.05 box 0 0 1 0.3 -tank 0.5 {*}$options
    flood 2 0.05 box 0 1 1 1.2 -tank 1.5 {*}$options
    foreach found [gauge surface 0.37 0  0.37 0.7  0.37 1  0.37 1.1] expected {0.3 0.3 1.2 1.2} {
        verify "$name: surface in a tank above another" $found $expected 1e-3
    }

    wipe
    model basic -ndm 2 -ndf 2
    flood 1 0.1 box 0 0 1 0.5 -vel 3 4 {*}$options
    verify "$name: velocity" [lindex [gauge velocity 0.52 0.21] 1] 4 1e-9
    verify "$name: kinetic energy" [lindex [gauge energy] 0] [expr {0.5 * 500 * 25}] 1e-6
    analysis Flow
    analyze 1 0.02
    reset
    verify "$name: reset restores the velocity" [lindex [gauge velocity 0.52 0.21] 1] 4 1e-9
}

# The columns are those of OpenSees 3.7.1: the velocity, the ends along x and y, and last the step.
wipe
model basic -ndm 2 -ndf 2
mesh part 1 quad 0 0 0.2 0 0.2 0.2 0 0.2 12 12 PFEMElementBubble 1000 1e-3 0 0 -vel 0.3 0
mesh bg 0.05 -1 -1 1 1 -wave wave.txt 2  0.1 0.1  0.5 0.1
analysis Flow
analyze 2 0.001
remove recorders
set file [open wave.txt]
foreach found [lrange [read $file] 14 end] \
    expected {0.002  0.3 0 0 0.2 0 0.2  0 0 0 0.2 0 0  0.001} \
    tolerance {1e-12  1e-6 1e-6 0.01 0.01 0.01 0.01  0 0 0.01 0.01 0 0  1e-12} {
    verify "a column of the wave file" $found $expected $tolerance
}
close $file

verify_error "half a point" {gauge pressure 1 2 3} "*points of 2 coordinates*"
verify_error "an unknown reading" {gauge height 1 2} "*surface, depth*"
verify_error "a force on nothing" {gauge force -about 0 0} "*needs nodes*"
verify_error "a force on an absent node" {gauge force -node 987654} "*no node 987654*"
