-- Edits a file as a user would, and prints what the language server made of each step.
local function findings_after(step)
  local is_published = false
  vim.api.nvim_create_autocmd('DiagnosticChanged', { once = true, callback = function() is_published = true end })
  step()
  assert(vim.wait(60000, function() return is_published end), 'no diagnostics came')
  return vim.tbl_map(function(one)
    local marked = vim.api.nvim_buf_get_text(0, one.lnum, one.col, one.end_lnum, one.end_col, {})[1]
    return string.format('%s at line %d, byte %d: %s', one.code, one.lnum + 1, one.col, marked)
  end, vim.diagnostic.get(0))
end

local function typed(keys)
  return findings_after(function() vim.cmd.normal(keys) end)
end

local function fixed(kind)
  return findings_after(function() vim.lsp.buf.code_action({ apply = true, context = { only = { kind } } }) end)
end

local steps = {}
steps.opened = findings_after(function() vim.cmd.edit(arg[1]) end)
steps.edited = typed('3G$i "very" late')
local params = vim.lsp.util.make_position_params(0, 'utf-16')
steps.hover = vim.lsp.buf_request_sync(0, 'textDocument/hover', params, 60000)[1].result.contents.value
steps.fixed = fixed('quickfix')
steps.pasted = findings_after(function() vim.fn.append('$', { '3,😀,"a "b" c"', '4,😀,"d "e" f"' }) end)
steps.all_fixed = fixed('source.fixAll')
vim.cmd('silent write')
io.stdout:write(vim.json.encode(steps))
