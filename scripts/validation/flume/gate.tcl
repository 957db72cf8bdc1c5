# Water escapes under a rubber gate that is clamped at its top (Antoci, Gallati and Sibilla 2007).
# The gate is a beam in plane strain, with stubs out to its wetted face. The data come with two models
# of the rubber, and both are run: E = 11.96 MPa with nu = 0.4, and incompressible with G = 2.4 MPa.
source [file join [file dirname [info script]] common.tcl]
setting cells 20 ;# across the tank
set h [expr {0.1 / $cells}]
set thickness 0.005
set pieces [expr {int(ceil(0.079 / $h))}]

foreach name {stiff soft} modulus [list [expr {1.196e7 / (1 - 0.4**2)}] [expr {4 * 2.4e6}]] {
    wipe
    model basic -ndm 2 -ndf 3
    geomTransf Corotational 1
    set section [list $thickness $modulus [expr {$thickness**3 / 12}] 1]
    set face {}
    for {set i 0} {$i <= $pieces} {incr i} {
        lassign [list [expr {1000 + $i}] [expr {2000 + $i}] [expr {0.079 * $i / $pieces}]] middle wet y
        node $middle [expr {0.1 + $thickness / 2}] $y
        node $wet 0.1 $y
        lappend face $wet
        element elasticBeamColumn $wet $middle $wet {*}$section
        if {$i > 0} {
            element elasticBeamColumn $middle [expr {$middle - 1}] $middle {*}$section \
                -mass [expr {1100 * $thickness}]
        }
    }
    fixY 0.079 1 1 1
    mesh line 1 [llength $face] {*}$face 1 3 $h
    tank 2 polygon 0 0.2  0 0  1 0
    tank 3 polygon 0.1 0.079  0.1 0.2
    flood 4 $h box 0 0 0.1 0.14 -ele {*}$meshOption
    recorder Node -file $name.txt -time -node 2000 -dof 1 2 disp
    analysis Flow
    run 0.36
}
writeRows drift.txt $drift
