/* The layouts and objects that are the same in every instance. */
#include "actors/actors.h"

const EoLayout eo_site_layout = {EO_KIND_SITE, EO_STATIC, 0};
const EoLayout eo_forced_layout = {EO_KIND_FORCED, 0, 1};

const EoSite eo_nowhere = EO_SITE(NULL, 0, 0, 0, "");

static const EoAttribute *const no_attributes[] = {NULL};
static const EoForm package_form = {.layout = {EO_KIND_COPY, EO_STATIC, 0},
                                    .decoratee_slot = -1,
                                    .table = no_attributes,
                                    .name = "the package"};
const EoHead eo_package = {&package_form.layout, EO_PACKAGE};

static const EoLayout boolean_layout = {EO_KIND_BOOLEAN, EO_STATIC, 0};
const EoBytes eo_booleans[2] = {{&boolean_layout, (const uint8_t *)"\0", 1, NULL},
                                {&boolean_layout, (const uint8_t *)"\1", 1, NULL}};
