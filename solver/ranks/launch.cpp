#include "solver/ranks/launch.h"

#include "core/base/problem.h"

#include <dlfcn.h>

#include <cstdlib>

namespace floret {

std::unique_ptr<Team> joinTeam() {
    const char* count = std::getenv("OMPI_COMM_WORLD_SIZE");
    if (count != nullptr ? std::string_view(count) == "1" : std::getenv("PMIX_RANK") == nullptr) {
        return std::make_unique<Team>();
    }
    // It is found by the program's run path, and stays loaded.
    void* module = dlopen("libfloret_mpi.so", RTLD_NOW | RTLD_GLOBAL);
    void* maker = module != nullptr ? dlsym(module, "floretNewMpiTeam") : nullptr;
    if (maker == nullptr) {
        throw Failure("mpirun", {"Floret's MPI module cannot be loaded (%1).", std::string(dlerror())},
                      {"Install Open MPI and build Floret again, or start it without mpirun."});
    }
    return std::unique_ptr<Team>(reinterpret_cast<Team* (*)()>(maker)());
}

} // namespace floret
