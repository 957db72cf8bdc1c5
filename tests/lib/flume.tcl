# The bodies and the words that the scripts of the flume share.

# The words of a point or a box, with or without y.
proc along {x y z} { expr {$::ndm == 3 ? [list $x $y $z] : [list $x $z]} }

# A stiff hollow box of beams, with its weight in pattern `tag`.
proc crate {tag x y width height mass} {
    foreach i {1 2 3 4} dx {0 1 1 0} dy {0 0 1 1} {
        node $tag$i [expr {$x + $dx * $width}] [expr {$y + $dy * $height}] \
            -mass [expr {$mass / 4.0}] [expr {$mass / 4.0}] 0
    }
    geomTransf Corotational $tag
    foreach i {1 2 3 4} j {2 3 4 1} { element elasticBeamColumn $tag$i $tag$i $tag$j 0.01 1e10 1e-4 $tag }
    pattern Plain $tag Constant { foreach i {1 2 3 4} { load $tag$i 0 [expr {-9.81 * $mass / 4}] 0 } }
}

# Starts a model of one heavy brick between two corners.
proc brick {modulus density x0 y0 z0 x1 y1 z1} {
    wipe
    model basic -ndm 3 -ndf 3
    nDMaterial ElasticIsotropic 1 $modulus 0.2 $density
    foreach level {0 4} z [list $z0 $z1] {
        foreach i {1 2 3 4} x [list $x0 $x1 $x1 $x0] y [list $y0 $y0 $y1 $y1] {
            node [expr {$level + $i}] $x $y $z
        }
    }
    element stdBrick 1 1 2 3 4 5 6 7 8 1 0 0 [expr {-9.81 * $density}]
}
