# cmake -DSOURCES=DIR -DOUTPUT=FILE -P WriteCommit.cmake
# Defines EDDYLINE_COMMIT in FILE, which is touched only if that changes it.
cmake_minimum_required(VERSION 3.22)

# Empty if git is missing, or fails.
function(ask_git answer)
  execute_process(COMMAND git --no-optional-locks ${ARGN} WORKING_DIRECTORY ${SOURCES}
                  OUTPUT_VARIABLE printed OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  set(${answer} "${printed}" PARENT_SCOPE)
endfunction()

set(commit "$Format:%H$") # 'git archive' fills this in: see .gitattributes
# Without a .git of their own, the sources may lie within some other repository.
if(EXISTS ${SOURCES}/.git)
  ask_git(commit rev-parse --verify --quiet HEAD)
  ask_git(changed status --porcelain --untracked-files=no)
  ask_git(added ls-files --others --exclude-standard src include)
endif()
if(NOT commit MATCHES "^[0-9a-f]+$")
  set(commit "")
elseif(NOT "${changed}${added}" STREQUAL "")
  string(APPEND commit -dirty)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT "#define EDDYLINE_COMMIT \"${commit}\"\n")
