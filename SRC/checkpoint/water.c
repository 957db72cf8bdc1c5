// The walls and the cells of the water in a checkpoint.
#include "checkpoint/checkpoint.h"

#include "element/fluid/mini.h"
#include "element/fluid/opening.h"
#include "mesh/background/background_mesh.h"
#include "mesh/moving/moving_mesh.h"

void transfer_box(Archive *archive, const char *name, Box *box) {
    archive_transfer(archive, name, (Strided){box, 0, 0, sizeof *box, 1, AS_DOUBLES},
                     archive_loads(archive));
}

void transfer_box_index(Archive *archive, const char *name, BoxIndex *index, double cell_size) {
    archive_table(archive, name, &index->boxes);
    archive_column(archive, "lower", &index->boxes, lower);
    archive_column(archive, "upper", &index->boxes, upper);
    if (archive_loads(archive) && cell_size > 0.0)
        box_index_build(index, cell_size);
}

// Returns the number of sides.
static int transfer_walls(Archive *archive, Walls *walls, int nodes) {
    archive_value(archive, "walls.dim", walls->dim);
    archive_bound(archive, 0, 4);
    archive_value(archive, "walls.spacing", walls->spacing);
    int points = archive_table(archive, "walls.points", &walls->points);
    archive_indices(archive, "count", &walls->points, count, 1, 4);
    archive_indices(archive, "nodes", &walls->points, nodes, 0, nodes);
    archive_column(archive, "weights", &walls->points, weights);
    archive_indices(archive, "node", &walls->points, node, 0, nodes);
    archive_column(archive, "has_arms", &walls->points, has_arms);
    archive_column(archive, "arms", &walls->points, arms);
    archive_table(archive, "walls.facets", &walls->facets);
    archive_indices(archive, "points", &walls->facets, points, 0, points);
    archive_column(archive, "condition", &walls->facets, condition);
    int sides = archive_table(archive, "walls.sides", &walls->sides);
    archive_indices(archive, "point", &walls->sides, point, 0, points);
    archive_column(archive, "condition", &walls->sides, condition);
    archive_column(archive, "direction", &walls->sides, direction);
    archive_list(archive, "walls.facet_sides", &walls->facet_sides);
    archive_bound(archive, 0, sides);
    transfer_box_index(archive, "walls.boxes", &walls->index, 2.0 * walls->spacing);
    archive_list(archive, "walls.wedge_sides", &walls->wedge_sides);
    transfer_partition(archive, &walls->space);
    return sides;
}

static void transfer_facets(Archive *archive, const char *name, CellFacets *facets, int cells) {
    archive_table(archive, name, facets);
    archive_indices(archive, "cell", facets, cell, 0, cells);
    archive_indices(archive, "opposite", facets, opposite, 0, 4);
}

static void transfer_cells(Archive *archive, Fluid *fluid, int nodes, int sides) {
    Cells *mesh = &fluid->mesh;
    int vertices = archive_table(archive, "vertices", &mesh->vertices);
    archive_indices(archive, "node", &mesh->vertices, node, 0, nodes);
    archive_indices(archive, "side", &mesh->vertices, side, -1, sides);
    archive_indices(archive, "phase", &mesh->vertices, phase, -1, fluid->phases.count);
    int cells = archive_table(archive, "cells", &mesh->cells);
    archive_indices(archive, "corners", &mesh->cells, corners, 0, vertices);
    archive_indices(archive, "phase", &mesh->cells, phase, 0, fluid->phases.count);
    transfer_facets(archive, "surface", &mesh->surface, cells);
    transfer_facets(archive, "wetted", &mesh->wetted, cells);
    if (archive_loads(archive))
        cells_connect(mesh);
    // A method may have overruled what connecting finds.
    archive->table = "vertices";
    archive->rows = vertices;
    archive_indices(archive, "level", &mesh->vertices, level, -1, vertices);
    if (archive_loads(archive))
        mini_number(fluid);
}

static void transfer_mouths(Archive *archive, Fluid *fluid, int history) {
    int mouths = archive_list(archive, "water.mouths", &fluid->mouths);
    archive_list(archive, "water.side_mouths", &fluid->side_mouths);
    archive_value(archive, "water.accounts", fluid->accounts);
    archive_bound(archive, 0, history - ACCOUNT_ROWS * mouths + 1);
}

static void transfer_leads(Archive *archive, Fluid *fluid, int history) {
    int count = 3 * archive_rows(archive, "walls.points", fluid->walls.points.count);
    if (archive->pass == PASS_WRITE || archive_find(archive, "walls.leads")) {
        archive_value(archive, "walls.leads", fluid->walls.leads);
        archive_bound(archive, 0, history - count + 1);
    } else if (archive_loads(archive)) {
        fluid->walls.leads = domain_add_history(fluid->domain, count);
    }
}

void transfer_water(Archive *archive, Fluid *fluid, Extent extent) {
    int revision = fluid->domain->revision;
    bool is_prepared =
        archive_int(archive, "water.is_prepared", fluid->prepared_revision == revision);
    if (archive_loads(archive))
        fluid->prepared_revision = is_prepared ? revision : revision - 1;
    archive_value(archive, "water.steps", fluid->steps);
    if (archive->pass == PASS_WRITE || archive_find(archive, "water.age"))
        archive_value(archive, "water.age", fluid->age);
    else if (archive_loads(archive))
        fluid->age = 0.0;
    archive_value(archive, "water.fingerprint", fluid->fingerprint);
    archive_value(archive, "water.first_cell_tag", fluid->first_cell_tag);
    archive_value(archive, "water.totals", fluid->totals);
    archive_bound(archive, 0, extent.history - TOTAL_COUNT + 1);
    archive_list(archive, "water.node_phases", &fluid->node_phases);
    archive_bound(archive, 0, fluid->phases.count + 1);
    int sides = transfer_walls(archive, &fluid->walls, extent.nodes);
    archive_value(archive, "water.side_pressures", fluid->side_pressures);
    archive_bound(archive, 0, extent.history - sides + 1);
    transfer_leads(archive, fluid, extent.history);
    transfer_mouths(archive, fluid, extent.history);
    transfer_cells(archive, fluid, extent.nodes, sides);
    if (fluid->method == &moving_mesh_method)
        moving_mesh_transfer(fluid, archive);
    else if (fluid->method == &background_mesh_method)
        transfer_background(archive, fluid, extent);
}
